import type { Engine } from '../core/engine.js';
import { magnitude, requireExact } from '../core/exact.js';
import { DetectablePrecedences } from './detectable-precedences.js';
import { EdgeFinding } from './edge-finding.js';
import { type Task, Tasks } from './tasks.js';

/**
 * No two present tasks run at once. A task of no duration takes no room.
 *
 * A caller that itself orders every pair of tasks says so with `ordered`, and gets edge-finding alone.
 */
export function postNoOverlap(engine: Engine, tasks: readonly Task[], { ordered = false } = {}): void {
  if (tasks.length < 2) return;
  const reach = tasks.reduce((most, task) => Math.max(most, magnitude(engine, task.start)), 0);
  const work = tasks.reduce((sum, task) => sum + Math.max(0, engine.rootMax(task.duration)), 0);
  requireExact(reach + work, 'The work on a machine');
  for (const mirrored of [false, true]) {
    const view = new Tasks(engine, tasks, mirrored);
    if (!ordered) new DetectablePrecedences(engine, view);
    if (tasks.length > 2) new EdgeFinding(engine, view);
  }
}
