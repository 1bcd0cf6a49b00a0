import type { Constraint, Flow, Mission } from 'amundsen';
import { PathFinder } from '../paths.js';
import { Random, range } from './random.js';

const NODES = range(16).map((index) => `n${index + 1}`);

/**
 * The simulator of section 8.1 of the thesis, but for one thing: a flow is drawn again until it has a route in the
 * empty network. As printed, nine flows in ten have none. A mission may still be infeasible.
 */
export function mesh(flowCount: number, seed: number): Mission {
  const random = new Random(1000 * seed + flowCount);
  const loss = (): number => random.integer(1000, 3000) / 1e6;
  const delay = (): number => random.integer(100, 300) / 1e3;
  const links = NODES.flatMap((from) =>
    NODES.filter((to) => to !== from).map((to) => ({
      from,
      to,
      capacity: random.integer(500, 1000) * 1e3,
      loss: loss(),
      delay: delay(),
    })),
  );
  const finder = new PathFinder(links);
  const flows: Flow[] = [];
  while (flows.length < flowCount) {
    const { from, to } = random.pick(links);
    const request = { from, to, rate: random.integer(600, 1000) * 1e3, maxLoss: loss(), maxDelay: delay() };
    if (finder.paths(request, 1).length === 0) continue;
    flows.push({ id: `f${flows.length + 1}`, ...request, duration: [random.integer(20, 80), null] });
  }
  const events = flows.flatMap(({ id }) => [`${id}.start`, `${id}.end`]);
  const constraints = range(Math.floor(flowCount / 5)).map((): Constraint => {
    const [from, to] = random.shuffled(events);
    return { from, to, min: 0.001, max: 100 };
  });
  return { version: 1, name: `Mesh, ${flowCount} flows, seed ${seed}`, horizon: 300, links, flows, constraints };
}
