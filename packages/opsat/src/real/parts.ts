import type { Row, System } from './system.js';

/** Rows that share no variable with any others, renumbered. */
export interface Part<R extends Row> extends System {
  /** The rows as they were given, in the same order. */
  sources: R[];
  /** By column of the part: the column that it was. */
  columns: number[];
}

/** Splits rows into independent parts, and returns those that hold a row that is `wanted`. No row may be empty. */
export function partsOf<R extends Row>(rows: readonly R[], width: number, wanted: (row: R) => boolean): Part<R>[] {
  const parent = Int32Array.from({ length: width }, (_, j) => j);
  const find = (column: number): number => {
    let root = column;
    for (; parent[root] !== root; root = parent[root]) parent[root] = parent[parent[root]];
    return root;
  };
  for (const { columns } of rows) for (let i = 1; i < columns.length; i++) parent[find(columns[i])] = find(columns[0]);
  const groups = new Map<number, R[]>(rows.filter(wanted).map((row) => [find(row.columns[0]), []]));
  for (const row of rows) groups.get(find(row.columns[0]))?.push(row);
  const place = new Int32Array(width).fill(-1);
  return Array.from(groups.values(), (sources) => {
    const columns: number[] = [];
    const renumber = (column: number): number => {
      if (place[column] < 0) place[column] = columns.push(column) - 1;
      return place[column];
    };
    const renumbered = sources.map((row) => ({
      columns: row.columns.map(renumber),
      weights: row.weights,
      bound: row.bound,
      boundScale: row.boundScale,
      strict: row.strict,
    }));
    return { sources, columns, rows: renumbered, width: columns.length };
  });
}
