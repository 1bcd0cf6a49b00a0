import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseDocument } from '../src/input/document.js';
import { parseJson } from '../src/input/json.js';

const pathsOf = (value) =>
  typeof value === 'object' && value !== null
    ? Object.keys(value).flatMap((key) =>
        [[], ...pathsOf(value[key])].map((rest) => [Array.isArray(value) ? Number(key) : key, ...rest]),
      )
    : [];

it('reads JSON the fast way as the YAML parser does, to the same values and lines', () => {
  let located = 0;
  fc.assert(
    fc.property(fc.array(fc.jsonValue({ maxDepth: 4, depthSize: 'large' }), { minLength: 1 }), (value) => {
      const text = JSON.stringify(value, null, 1);
      expect(parseJson(text)).toBeDefined();
      // A comment makes it YAML.
      const [json, yaml] = [parseDocument(text), parseDocument(`${text} # end`)];
      expect(JSON.stringify(json.value)).toBe(JSON.stringify(yaml.value));
      const paths = pathsOf(value);
      expect(paths.map(json.locate)).toEqual(paths.map(yaml.locate));
      located += paths.filter((path) => path.length > 2).length;
    }),
    { seed: 6, numRuns: 100 },
  );
  expect(located).toBeGreaterThan(500);
});
