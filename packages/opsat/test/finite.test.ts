import { test } from 'vitest';
import { postAllDifferent } from '../src/finite/all-different.js';
import { postCircuit } from '../src/finite/circuit.js';
import { divide } from '../src/finite/division.js';
import { postElement } from '../src/finite/element.js';
import { postMaximum } from '../src/finite/maximum.js';
import { postPower } from '../src/finite/power.js';
import { postProduct } from '../src/finite/product.js';
import { postForbiddenRows, postTable } from '../src/finite/table.js';
import { postEqual, postNotEqual } from '../src/linear/equality.js';
import { agreesWithBruteForce } from './oracle.js';

const range = ({ int }, reach, width) => {
  const min = int(-reach, reach - 1);
  return [min, min + int(0, width)];
};
const shifted = (xs, offsets = []) => xs.map((variable, i) => ({ variable, offset: offsets[i] ?? 0 }));

/** The last variable is the condition. */
const conditional = (random, domains, post, holds) => ({
  domains: [...domains, [random.int(0, 1), 1]],
  post: (engine, xs) => post(engine, xs.slice(0, -1), engine.atLeast(xs.at(-1), 1)),
  holds: (values) => values.at(-1) === 0 || holds(values.slice(0, -1)),
});

test.each([
  ['=', postEqual, true],
  ['≠', postNotEqual, false],
])('linear %s and its reasons agree with brute force', (_, post, equal) => {
  agreesWithBruteForce((random) => {
    const weights = random.list(3, () => random.int(-3, 3));
    const value = random.int(-3, 3);
    return conditional(
      random,
      random.list(3, () => range(random, 2, 4)),
      (engine, xs, when) =>
        post(
          engine,
          xs.map((variable, i) => ({ variable, coefficient: weights[i] })),
          value,
          when,
        ),
      (values) => (values.reduce((sum, v, i) => sum + v * weights[i], 0) === value) === equal,
    );
  });
});

test.each([
  ['a product', (engine, [x, y, z]) => postProduct(engine, x, y, z), ([x, y, z]) => x * y === z],
  [
    'a power',
    (engine, [x, y, z]) => postPower(engine, x, y, z),
    ([x, y, z]) => (x === 0 && y < 0 ? 0 : Math.trunc(x ** y)) === z,
  ],
  ['a maximum', (engine, [x, y, z, w]) => postMaximum(engine, [x, y, w], z), ([x, y, z, w]) => Math.max(x, y, w) === z],
])('%s and its reasons agree with brute force, also where arguments repeat', (_, post, holds) => {
  agreesWithBruteForce((random) => {
    const places = random.list(4, (i) => (random.chance(0.2) ? random.int(0, 2) : i % 3));
    const signs = random.list(4, () => random.int(0, 1));
    return {
      domains: [range(random, 4, 7), range(random, 4, 7), range(random, 8, 16)],
      post: (engine, xs) =>
        post(
          engine,
          places.map((place, i) => xs[place] ^ signs[i]),
        ),
      holds: (values) => holds(places.map((place, i) => (signs[i] ? -values[place] : values[place]))),
    };
  });
});

test('div and mod agree with brute force', () => {
  agreesWithBruteForce(
    (random) => ({
      domains: [range(random, 7, 9), range(random, 3, 4), [-3, 3], [-2, 2]],
      post(engine, [a, b, q, r]) {
        engine.addClause([engine.equals(b, 0) ^ 1]);
        const { div, mod } = divide(engine, a, b);
        postMaximum(engine, [div], q);
        postMaximum(engine, [mod], r);
      },
      holds: ([a, b, q, r]) => Math.trunc(a / b) === q && a % b === r,
    }),
    { audited: false },
  );
});

test('element and its reasons agree with brute force', () => {
  agreesWithBruteForce((random) => ({
    domains: [[0, 2], [-3, 3], ...random.list(3, () => range(random, 3, random.pick([0, 0, 3])))],
    post: (engine, [index, result, ...items]) =>
      postElement(
        engine,
        items.map((_, i) => engine.equals(index, i)),
        items,
        result,
      ),
    holds: ([index, result, ...items]) => items[index] === result,
  }));
});

test('all-different and its reasons agree with brute force', () => {
  agreesWithBruteForce((random) => {
    const offsets = random.list(5, () => random.int(0, 1));
    return conditional(
      random,
      random.list(random.int(3, 5), () => range(random, 1, 3)),
      (engine, xs, when) => postAllDifferent(engine, shifted(xs, offsets), when),
      (values) => new Set(values.map((value, i) => value + offsets[i])).size === values.length,
    );
  });
});

test('circuit and its reasons agree with brute force', () => {
  agreesWithBruteForce(
    (random) => {
      const count = random.int(1, 5);
      const visited = (next, node = 0, seen = []) =>
        seen.includes(node) ? [...seen, node] : visited(next, next[node], [...seen, node]);
      return conditional(
        random,
        random.list(count, () => [random.pick([0, 0, 0, 0, -1]), count - 1 - (count > 2 ? random.int(0, 1) : 0)]),
        (engine, xs, when) => postCircuit(engine, shifted(xs), when),
        (next) => !next.includes(-1) && visited(next).length === count + 1 && visited(next).at(-1) === 0,
      );
    },
    { cases: 40 },
  );
});

test.each([
  ['allowed', postTable, true],
  ['forbidden', postForbiddenRows, false],
])('a table of %s rows agrees with brute force', (_, post, allowed) => {
  agreesWithBruteForce(
    (random) => {
      const width = random.int(1, 3);
      const rows = random.list(random.int(0, 9), () => random.list(width, () => random.int(-1, 2)));
      return conditional(
        random,
        random.list(width, () => range(random, 1, 4)),
        (engine, xs, when) => post(engine, shifted(xs), rows, when),
        (values) => rows.some((row) => `${row}` === `${values}`) === allowed,
      );
    },
    { audited: false },
  );
});
