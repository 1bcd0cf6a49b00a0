import { listed } from '../../widgets/words.js';
import { flowsAt, loadAt, overhead, windowAt } from './links.js';
import { type Request, type Scene, type Tie, timeOf } from './scene.js';

/** What keeps a flow from starting sooner on its planned paths, with the others as they are planned. */
export interface Wait {
  /** A few words, for the timeline. */
  brief: string;
  sentence: string;
  flows: string[];
  links: string[];
}

/** Half a tick: enough to look at the instant before an event. */
const MOMENT = 5e-7;

/** Nothing for a flow that starts at its release, or for which no single obstacle shows. */
export function waitOf(scene: Scene, request: Request): Wait | undefined {
  if (!request.run || request.run.start <= request.window[0]) return undefined;
  for (const tie of request.ties) {
    const wait = heldByTie(scene, request, tie);
    if (wait) return wait;
  }
  return heldByLink(scene, request);
}

function heldByTie({ clock }: Scene, request: Request, { constraint, from, to }: Tie): Wait | undefined {
  const [early, late] = [timeOf(from), timeOf(to)];
  if (early === undefined || late === undefined || from.request === to.request) return undefined;
  const { min = 0, max = null } = constraint;
  const [own, other, limit] = to.request === request ? [to, from, min] : [from, to, max];
  if (limit === null || Math.abs(late - early - limit) > MOMENT) return undefined;
  const gap = own === to ? limit : -limit;
  if (!other.request) {
    const sentence = `A constraint lets it ${own.side} no sooner than ${clock.instant(gap)}.`;
    return { brief: 'held by a constraint', sentence, flows: [], links: [] };
  }
  const { id } = other.request;
  const offset = gap === 0 ? '' : `${clock.length(Math.abs(gap))} ${gap > 0 ? 'after' : 'before'} `;
  const sentence = `A constraint lets it ${own.side} no sooner than ${offset}${id} ${other.side}s.`;
  return { brief: `waits for ${id}`, sentence, flows: [id], links: [] };
}

function heldByLink({ channels, clock }: Scene, { id, run }: Request): Wait | undefined {
  const first = run?.segments[0];
  if (!run || !first) return undefined;
  const before = run.start - MOMENT;
  const path = first.links.flatMap((link) => channels.get(link) ?? []);
  const until = `until ${clock.instant(run.start)}`;
  const down = path.find((channel) => !windowAt(channel, before));
  if (down) {
    const sentence = `Link ${down.id} on its path is down ${until}.`;
    return { brief: `waits for link ${down.id}`, sentence, flows: [], links: [down.id] };
  }
  const need = first.rate * overhead(run);
  const full = path.find(
    (channel) => loadAt(channel, before) + need > (windowAt(channel, before)?.capacity ?? 0) * (1 + 1e-9),
  );
  if (!full) return undefined;
  const flows = flowsAt(full, before).filter((flow) => flow !== id);
  const leaving = flows.filter((flow) => !flowsAt(full, run.start).includes(flow));
  const cause = leaving.length > 0 ? `, when ${listed(leaving)} ${leaving.length > 1 ? 'leave' : 'leaves'} it` : '';
  return {
    brief: `waits for ${leaving.length > 0 ? listed(leaving) : `room on ${full.id}`}`,
    sentence: `Link ${full.id} on its path has no room for it ${until}${cause}.`,
    flows: leaving,
    links: [full.id],
  };
}

/** Why a flow leaves the path of one segment for that of the next, where the old one shows it. */
export function rerouteCause({ channels }: Scene, { run }: Request, segment: number): string | undefined {
  const old = run?.segments[segment - 1];
  if (!run || !old) return undefined;
  const kept = new Set(run.segments[segment].links);
  const left = old.links.flatMap((link) => (kept.has(link) ? [] : (channels.get(link) ?? [])));
  const down = left.find((channel) => !windowAt(channel, old.end));
  if (down) return `${down.id} goes down`;
  const need = old.rate * overhead(run);
  const full = left.find(
    (channel) => loadAt(channel, old.end) + need > (windowAt(channel, old.end)?.capacity ?? 0) * (1 + 1e-9),
  );
  return full && `${full.id} has no more room`;
}
