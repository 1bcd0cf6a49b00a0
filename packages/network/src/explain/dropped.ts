import { type Obstacle, obstacles, type Solution } from '@amundsen/episodic';
import type { CompiledMission } from '../compile/compile.js';
import type { Network, Transfer } from '../compile/transfer.js';
import type { DroppedFlow } from '../model/plan.js';
import type { Route } from '../topology/topology.js';
import { type Diagnosis, lackOfPath, lackOfTime } from './alone.js';
import { listed, named } from './wording.js';

const TIED: Diagnosis = { cause: 'constraint', text: 'its constraints leave it no time' };

/** For each flow that does not run: whether it never could, or to which flows it lost. */
export function explainDropped(
  { network, problem, resources }: CompiledMission,
  solution: Solution<Route>,
): DroppedFlow[] {
  return [...obstacles(problem, resources, solution)].map(([episode, obstacle]) => {
    const transfer = network.transfers[episode];
    return { id: transfer.id, ...explain(network, transfer, obstacle) };
  });
}

function explain(network: Network, transfer: Transfer, obstacle: Obstacle): Omit<DroppedFlow, 'id'> {
  if (obstacle.kind !== 'others') {
    const { cause, text } = lackOfTime(transfer) ?? (obstacle.kind === 'time' ? TIED : lackOfPath(network, transfer));
    return { reason: `It could never run: ${text}.`, cause };
  }
  if (obstacle.utility <= 0) return { reason: 'Running it would add no utility.', cause: 'utility' };
  const lostTo = obstacle.episodes.map((episode) => network.transfers[episode].id);
  const links = obstacle.resources.map((arc) => network.topology.arcs[arc].id);
  const where = links.length > 0 ? `on ${named('link', links)}` : 'through the constraints between them';
  const reason =
    lostTo.length > 0 ? `It lost to ${listed(lostTo)} ${where}.` : 'The search ended before it was placed.';
  return { reason, cause: 'contention', lostTo, links };
}
