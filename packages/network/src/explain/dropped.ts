import { type Obstacle, obstacles, type Solution } from '@amundsen/episodic';
import type { CompiledMission } from '../compile/compile.js';
import type { Network, Transfer } from '../compile/transfer.js';
import type { DroppedFlow } from '../model/plan.js';
import type { Route } from '../topology/topology.js';
import { type Diagnosis, lackOfPath, lackOfTime } from './alone.js';
import { listed, named } from './wording.js';

const TIED: Diagnosis = { cause: 'constraint', text: 'its constraints leave it no time' };

/** In milliseconds: how long explaining may go on once the time limit has passed. */
const GRACE = 300;
const UNEXPLAINED = 'It was left out, and the time limit passed before the cause was found.';

interface Circumstances {
  /** When the time limit passes, as `performance.now()` counts. */
  readonly deadline: number;
  /** Opens the reason of a flow that cannot run even alone. */
  readonly never?: string;
  readonly running?: (id: string) => boolean;
}

/** For each flow that does not run: whether it never could, or to which flows it lost. */
export function explainDropped(
  { network, problem, resources }: CompiledMission,
  solution: Solution<Route>,
  { deadline, never = 'It could never run', running = () => false }: Circumstances,
): DroppedFlow[] {
  const absent = [...solution.placements.keys()].filter((episode) => !solution.placements[episode]);
  if (absent.length === 0) return [];
  const obstacleOf = obstacles(problem, resources, solution);
  const end = Math.max(deadline, performance.now()) + GRACE;
  const tied = new Set(problem.constraints.flatMap(({ when }) => when));
  return absent.map((episode): DroppedFlow => {
    const transfer = network.transfers[episode];
    const { id } = transfer;
    if (performance.now() > end && !running(id)) return { id, reason: UNEXPLAINED };
    const obstacle = obstacleOf(episode);
    if (obstacle.kind !== 'others') {
      const { cause, text } = whyNever(network, transfer, obstacle, tied.has(episode));
      return { id, reason: `${never}: ${text}.`, cause };
    }
    // A flow that is required or running is wanted whatever its utility.
    if (obstacle.utility <= 0 && transfer.optional && !running(id))
      return { id, reason: 'Running it would add no utility.', cause: 'utility' };
    return { id, ...contention(network, obstacle) };
  });
}

function whyNever(network: Network, transfer: Transfer, { kind }: Obstacle, tied: boolean): Diagnosis {
  const own = lackOfTime(network, transfer) ?? (kind === 'time' ? TIED : undefined);
  if (own) return own;
  const { cause, text } = lackOfPath(network, transfer);
  return { cause, text: tied && cause === 'window' ? `${text}, under its constraints` : text };
}

function contention(network: Network, obstacle: Obstacle & { kind: 'others' }): Omit<DroppedFlow, 'id'> {
  const lostTo = obstacle.episodes.map((episode) => network.transfers[episode].id);
  const links = obstacle.resources.map((arc) => network.topology.arcs[arc].id);
  const where = links.length > 0 ? `on ${named('link', links)}` : 'through the constraints between them';
  const reason = lostTo.length > 0 ? `It lost to ${listed(lostTo)} ${where}.` : 'The search found no place for it.';
  return { reason, cause: 'contention', lostTo, links };
}
