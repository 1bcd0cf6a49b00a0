import type { SchedulingModel } from '@amundsen/episodic';
import { documentOf } from '../input/document.js';
import { Findings } from '../input/findings.js';
import type { ReadOptions } from '../input/options.js';
import { fields, list } from '../schema/structure.js';
import { validate } from '../schema/validate.js';
import { number } from '../schema/values.js';
import { LARGEST } from './rows.js';

/** Validates a job shop or a project and gives a copy. Throws an `InputError` with its faults. */
export function toScheduling(value: unknown, options: ReadOptions = {}): SchedulingModel {
  const findings = new Findings(documentOf(value, options.file), options);
  const whole = (min = 0) => number({ min, max: LARGEST, integer: true });
  const model = validate(
    fields({
      capacities: list(whole()),
      activities: list(fields({ duration: whole(), uses: list(fields({ resource: whole(), amount: whole() })) })),
      lags: list(fields({ from: whole(), to: whole(), lag: whole(-LARGEST) })),
    }),
    findings,
  );
  findings.finish();
  for (const [a, { uses }] of model.activities.entries()) {
    const seen = new Set<number>();
    for (const [u, { resource }] of uses.entries()) {
      const path = ['activities', a, 'uses', u, 'resource'];
      if (resource >= model.capacities.length) findings.fault(path, `there is no resource ${resource}`);
      if (seen.has(resource)) findings.fault(path, `resource ${resource} is named twice`);
      seen.add(resource);
    }
  }
  for (const [l, lag] of model.lags.entries()) {
    for (const end of ['from', 'to'] as const) {
      if (lag[end] >= model.activities.length) findings.fault(['lags', l, end], `there is no activity ${lag[end]}`);
    }
  }
  findings.finish();
  return model;
}
