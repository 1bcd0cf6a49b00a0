import type { Engine } from './engine.js';
import type { Work } from './work.js';

/** Leaves the posting of a large constraint to the search, which does it first and can pause between its steps. Only at the root. */
export function postInSteps(engine: Engine, steps: Work): void {
  const id = engine.addTheory(
    {
      propagate(): boolean {
        const step = steps.next();
        if (step.done) return true;
        engine.charge(step.value);
        engine.wake(id);
        return true;
      },
    },
    0,
  );
}
