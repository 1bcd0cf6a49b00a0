import type { Expr, Solution } from '@amundsen/opsat';
import { type Declaration, is, onLine } from './syntax.js';
import type { Translation } from './translate.js';

/** A variable or array that solutions show. */
export interface Output {
  name: string;
  type: Declaration['type'];
  terms: Expr[];
  /** For an array, its index sets. */
  indices?: string[];
}

export function outputsOf(translation: Translation, declarations: readonly Declaration[]): Output[] {
  return declarations.flatMap(({ name, type, annotations, line, length }) => {
    const marker = annotations.find(
      (annotation) => annotation.name === (length === undefined ? 'output_var' : 'output_array'),
    );
    if (marker === undefined) return [];
    return onLine(line, () => {
      const terms = [translation.names.resolve({ kind: 'name', name })].flat().map((item) => translation.term(item));
      if (length === undefined) return { name, type, terms };
      const indices = [marker.args[0]].flat().map((set) => {
        if (!is(set, 'set')) throw new TypeError('output_array takes an array of index sets');
        return set.ranges.length === 0 ? '1..0' : `${set.ranges[0][0]}..${set.ranges.at(-1)?.[1]}`;
      });
      return { name, type, terms, indices };
    });
  });
}

export function formatSolution(outputs: readonly Output[], solution: Solution): string {
  const lines = outputs.map(({ name, type, terms, indices }) => {
    const values = terms.map((term) => formatValue(Number(solution.value(term)), type));
    return `${name} = ${indices ? `array${indices.length}d(${indices.join(', ')}, [${values.join(', ')}])` : values[0]};\n`;
  });
  return `${lines.join('')}----------\n`;
}

function formatValue(value: number, type: Declaration['type']): string {
  if (type === 'bool') return String(value === 1);
  const text = String(value);
  return type === 'float' && /^-?\d+$/.test(text) ? `${text}.0` : text;
}

export function formatStatistics(statistics: Record<string, number | undefined>): string {
  const lines = Object.entries(statistics).flatMap(([name, value]) =>
    value === undefined ? [] : `%%%mzn-stat: ${name}=${value}\n`,
  );
  return `${lines.join('')}%%%mzn-stat-end\n`;
}
