import { type Channel, loadAt } from './links.js';
import { type Request, type Scene, spanOf } from './scene.js';
import { waitOf } from './waiting.js';

export interface Selection {
  kind: 'flow' | 'link';
  id: string;
}

/** What is selected, and the flows and links that the pictures mark because of it. */
export interface Focus {
  request?: Request;
  channel?: Channel;
  /** The flows that it waits for, lost to or is tied to. */
  related: Set<string>;
  /** Those of them that keep it from running. */
  rivals: Set<string>;
  /** The links of the conflict, or those on which the selected flow lost. */
  contested: Set<string>;
}

export function focusOf(scene: Scene, selection: Selection | undefined): Focus {
  const request = selection?.kind === 'flow' ? scene.requests.get(selection.id) : undefined;
  const channel = selection?.kind === 'link' ? scene.channels.get(selection.id) : undefined;
  const rivals = new Set(request?.dropped?.lostTo);
  const tied = request?.ties.flatMap(({ from, to }) => [from.request?.id ?? [], to.request?.id ?? []].flat()) ?? [];
  const related = new Set([...rivals, ...((request && waitOf(scene, request)?.flows) ?? []), ...tied]);
  if (request) related.delete(request.id);
  return {
    request,
    channel,
    related,
    rivals,
    contested: new Set(scene.plan.conflict?.links ?? request?.dropped?.links),
  };
}

/** The flow with the most to tell, which a page opens on. */
export function firstOfInterest(scene: Scene): Request | undefined {
  const all = [...scene.requests.values()];
  return (
    scene.requests.get(scene.revision?.changes[0]?.flow ?? '') ??
    all.find(({ inConflict }) => inConflict) ??
    all.find(({ dropped }) => dropped?.lostTo?.length) ??
    all.find(({ dropped }) => dropped) ??
    all.find(({ run }) => run && run.segments.length > 1) ??
    all.find((request) => waitOf(scene, request)) ??
    all[0]
  );
}

/** What a filter leaves. The whole name of a flow, node or link means just that; other text may be part of any. */
export function filtered(scene: Scene, query: string): { requests: Request[]; channels: Channel[] } {
  const [requests, channels] = [[...scene.requests.values()], [...scene.channels.values()]];
  const text = query.trim().toLowerCase();
  if (text === '') return { requests, channels };
  const names = [...scene.requests.keys(), ...scene.channels.keys(), ...scene.nodes];
  const whole = names.some((name) => name.toLowerCase() === text);
  const matches = (name: string): boolean => (whole ? name.toLowerCase() === text : name.toLowerCase().includes(text));
  const linksOf = ({ run, dropped }: Request): string[] =>
    run?.segments.flatMap(({ links }) => links) ?? dropped?.links ?? [];
  const nodesOf = ({ flow, run }: Request): string[] => [
    flow.from,
    flow.to,
    ...(run?.segments.flatMap(({ path }) => path) ?? []),
  ];
  const used = new Set(requests.filter(({ id }) => matches(id)).flatMap(linksOf));
  return {
    requests: requests.filter((request) => [request.id, ...nodesOf(request), ...linksOf(request)].some(matches)),
    channels: channels.filter(({ id, from, to }) => used.has(id) || [id, from, to].some(matches)),
  };
}

/** When a flow starts or, for one that does not run, when the links that it needs are fullest. */
export function instantOf({ channels, extent, revision }: Scene, request: Request): number {
  const [start, end] = spanOf(request);
  if (revision && start <= revision.now && revision.now < end) return revision.now;
  if (request.inConflict && !request.run) return Math.round((start + Math.min(end, extent[1])) / 2);
  const contested = request.dropped?.links?.flatMap((id) => channels.get(id) ?? []) ?? [];
  const load = (time: number): number => contested.reduce((sum, channel) => sum + loadAt(channel, time), 0);
  const times = contested.flatMap((channel) => channel.times).filter((time) => start < time && time < end);
  return times.reduce((fullest, time) => (load(time) > load(fullest) ? time : fullest), start);
}
