import type { Move } from '@amundsen/cdito';
import type { Label, Point, Span } from './spans.js';

/** A stage of a total order that neither of its neighbours contains. */
export interface MainStage {
  readonly spans: readonly Span[];
  /** From here to the next main stage's `since`, every stage is part of this one. */
  readonly since: Point;
}

/** The superset stages (6.6): those that follow a point that starts something, up to a point that ends something. */
function* mainStages(order: readonly Point[]): Generator<MainStage> {
  const active = new Set<Span>();
  // A span whose end comes before its start has no length.
  const ended = new Set<Span>();
  let since: Point | undefined;
  for (const point of order) {
    if (since && point.ends.some((span) => active.has(span))) {
      yield { spans: [...active], since };
      since = undefined;
    }
    for (const span of point.ends) if (!active.delete(span)) ended.add(span);
    for (const span of point.starts) {
      if (ended.has(span)) continue;
      active.add(span);
      since ??= point;
    }
  }
  if (since) yield { spans: [...active], since };
}

/** Main Components: the runs of main stages that share a span which ties them. Each can be checked on its own. */
export function* mainComponents(order: readonly Point[], ties: (span: Span) => boolean): Generator<MainStage[]> {
  let component: MainStage[] = [];
  let tying = new Set<Span>();
  for (const stage of mainStages(order)) {
    if (component.length > 0 && !stage.spans.some((span) => tying.has(span))) {
      yield component;
      component = [];
    }
    component.push(stage);
    tying = new Set(stage.spans.filter(ties));
  }
  if (component.length > 0) yield component;
}

/** What a change of order does to the Main Components. */
export type Effect = 'none' | 'relaxed' | 'tightened' | 'changed';

/** Table 6.1: the effect of swapping two neighbours, by the labels of the first and the second. */
const SWAP: Record<Label, Record<Label, Effect>> = {
  S: { S: 'none', E: 'relaxed', SE: 'relaxed' },
  E: { S: 'tightened', E: 'none', SE: 'tightened' },
  SE: { S: 'tightened', E: 'relaxed', SE: 'changed' },
};

/** Makes the moves in `order`, and adds their effect to `before`. */
export function applyMoves(order: Point[], moves: readonly Move<Point>[], before: Effect): Effect {
  let effect = before;
  for (const { event, from, to } of moves) {
    const step = from < to ? 1 : -1;
    for (let at = from; at !== to; at += step) {
      const passed = order[at + step];
      const swap = step > 0 ? SWAP[event.label][passed.label] : SWAP[passed.label][event.label];
      if (swap !== 'none' && swap !== effect) effect = effect === 'none' ? swap : 'changed';
      order[at] = passed;
    }
    order[to] = event;
  }
  return effect;
}
