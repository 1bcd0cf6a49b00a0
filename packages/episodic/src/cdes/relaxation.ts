import type { Clause } from '@amundsen/cdito';

/**
 * Relaxes a strict total order as far as Φ allows (7.9), by solving an optimal CSP with OpSat. Entry i of the result
 * says whether events i and i + 1 may coincide; as many as possible may, while each clause keeps a strict precedence.
 */
export async function relaxOrder<Event>(order: readonly Event[], clauses: Iterable<Clause<Event>>): Promise<boolean[]> {
  const { Model, any, sum } = await import('@amundsen/opsat');
  const model = new Model();
  const loose = order.slice(1).map((_, i) => model.bool(`x${i + 1}`));
  const positions = new Map(order.map((event, position) => [event, position]));
  const positionOf = (event: Event): number => {
    const position = positions.get(event);
    if (position === undefined) throw new RangeError('A clause names an event that is not in the order.');
    return position;
  };
  for (const clause of clauses) {
    // Table 7.2. A precedence that the order breaks has no gaps, and drops out.
    const gaps = clause.flatMap(([before, after]) => loose.slice(positionOf(before), positionOf(after)));
    if (gaps.length === 0) throw new RangeError('The order does not satisfy the clauses.');
    model.require(any(gaps.map((gap) => gap.not())));
  }
  model.maximize(sum(loose));
  const result = await model.solve();
  if (result.status !== 'optimal') throw new Error(`The relaxation ended as ${result.status}.`);
  return loose.map((gap) => result.solution.value(gap));
}
