import type { Work } from '../model/work.js';

export interface Contender {
  readonly work: Work;
  /** Its part of the work, relative to the others that are still running. A function is asked at every turn. */
  readonly share: number | (() => number);
  /** It starts once the others have done this much work, or have ended. */
  readonly after?: number;
}

/** Runs computations in turn, by counted work and so repeatably, until all have ended. */
export function* interleave(contenders: readonly Contender[]): Work {
  const waiting = contenders.toSorted((a, b) => (a.after ?? 0) - (b.after ?? 0));
  const running: { contender: Contender; due: number }[] = [];
  for (let total = 0, now = 0; waiting.length + running.length > 0; ) {
    while (waiting.length > 0 && (running.length === 0 || (waiting[0].after ?? 0) <= total)) {
      running.push({ contender: waiting.shift() as Contender, due: now });
    }
    const next = running.reduce((a, b) => (b.due < a.due ? b : a));
    const { work, share } = next.contender;
    now = next.due;
    const step = work.next();
    if (step.done) {
      running.splice(running.indexOf(next), 1);
      yield 1;
      continue;
    }
    next.due += Math.max(step.value, 1) / (typeof share === 'number' ? share : share());
    total += step.value;
    yield step.value;
  }
}
