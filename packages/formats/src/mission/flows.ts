import type { Flow, Mission } from '@amundsen/network';
import { quote } from '../input/fault.js';
import type { Findings } from '../input/findings.js';
import { MAX_TIME } from '../input/limits.js';
import { didYouMean } from '../input/suggest.js';
import { formatTime } from '../units/format.js';
import { ticks } from '../units/time.js';

/** The rules for flows that the schema cannot state. Without `nodes`, the network is not known. */
export function checkFlows(mission: Mission, nodes: Set<string> | undefined, findings: Findings): void {
  const ids = new Set<string>();
  mission.flows.forEach((flow: Flow | undefined, index) => {
    if (!flow) return;
    const fault = (field: string, cause: string, suggestion?: string): void =>
      findings.fault(['flows', index, field], cause, suggestion);

    if (findings.isSound('flows', index)) {
      checkLength(flow, findings.isSound('horizon') ? mission.horizon : MAX_TIME, fault);
      if (flow.fec && new Set(flow.fec.map(({ source, parity }) => `${source}+${parity}`)).size < flow.fec.length) {
        fault('fec', 'an FEC option is repeated', 'Keep one of them');
      }
    }
    if (ids.has(flow.id)) fault('id', `the flow id ${quote(flow.id)} is repeated`, 'Give each flow an id of its own');
    if (flow.id !== undefined) ids.add(flow.id);
    for (const end of ['from', 'to'] as const) {
      if (!nodes || flow[end] === undefined || nodes.has(flow[end])) continue;
      const cause = `unknown node ${quote(flow[end])}: no link starts or ends there`;
      findings.fault(['flows', index, end], cause, () => didYouMean(flow[end], nodes));
    }
    if (flow.from !== undefined && flow.from === flow.to) {
      fault('to', `the flow leads from ${quote(flow.from)} to itself`, 'Correct one end');
    }
    if (flow.optional && mission.objective === 'makespan') {
      fault(
        'optional',
        'no flow may be optional under the objective makespan',
        'Remove it, or use the objective utility',
      );
    }
  });
}

/** A flow must settle both how fast and how long it runs. */
function checkLength(
  { rate, volume, duration, release = 0, deadline }: Flow,
  horizon: number | null | undefined,
  fault: (field: string, cause: string, suggestion: string) => void,
): void {
  if (duration !== undefined) {
    const [min, max] = Array.isArray(duration) ? [duration[0], duration[1] ?? Infinity] : [duration, duration];
    if (ticks(min) > ticks(max)) {
      fault(
        'duration',
        `the least duration, ${formatTime(min)}, is above the most, ${formatTime(max)}`,
        'Write [min, max]',
      );
    } else if (ticks(max) < 1) fault('duration', 'the duration is zero', 'A flow lasts at least 1 us');
  }
  if (volume === undefined) {
    if (duration === undefined) fault('duration', 'the flow has neither a duration nor a volume', 'Add one of them');
    if (rate === undefined)
      fault('rate', 'the flow has neither a rate nor a volume', 'Add a rate, such as rate: 2 Mbps');
  } else if (rate !== undefined) {
    if (volume / rate > MAX_TIME) {
      fault('volume', 'at its rate, the volume takes more than 1e9 s (31 years)', 'Check the units of both');
    }
  } else if (Array.isArray(duration)) {
    fault('volume', 'a volume over a range of durations needs a rate', 'Add a rate, or give a single duration');
  } else if (duration === undefined) {
    const end = Math.min(deadline ?? Infinity, horizon ?? Infinity);
    if (end === Infinity) {
      fault('volume', 'the volume needs a rate', 'Add a rate, or a duration, deadline or horizon to spread it over');
    } else if (ticks(end) <= ticks(release)) {
      fault('volume', 'the volume needs a rate: no time is left after its release', 'Add a rate, or correct the times');
    }
  }
}
