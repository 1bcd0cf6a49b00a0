import type { TemporalNetwork } from '../network.js';
import type { DynamicControllability } from '../types.js';
import { backPropagate } from './back-propagation.js';
import { snapshotOf } from './snapshot.js';

/**
 * Whether every constraint can be met however the contingent durations turn out, by deciding each time from what has
 * been observed until then. An event may react to an observation in the same instant.
 */
export function dynamicControllability<Event, Label>(
  network: TemporalNetwork<Event, Label>,
): DynamicControllability<Event, Label> {
  const snapshot = snapshotOf(network.events(), network.constraints());
  const conflict = network.conflict() ?? (snapshot.contingent.size > 0 ? backPropagate(snapshot).conflict : null);
  return conflict ? { controllable: false, conflict } : { controllable: true, conflict };
}
