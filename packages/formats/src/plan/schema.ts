import type { Plan } from '@amundsen/network';
import * as v from 'valibot';
import type { Schema } from '../schema/issue.js';
import { limit } from '../schema/quantities.js';
import { described, either, fields, list, optional, pair } from '../schema/structure.js';
import { choice, flag, leaf, name, number, text, version } from '../schema/values.js';
import { parseQuantity } from '../units/quantity.js';
import { parseFiniteTime } from '../units/time.js';

/** Other tools and later releases may add fields. */
const OPEN = { open: true };

/** The shape of a plan. Whether its values make sense is for the checker to say. */
export function planSchema(): Schema<Plan> {
  const time = leaf({ type: 'number' }, parseFiniteTime);
  const segment = fields(
    {
      start: time,
      end: time,
      events: described(
        pair(name(), name(), '[start event, end event]'),
        "The control network's names for start and end",
      ),
      path: described(list(name()), 'The nodes, from source to destination'),
      links: described(list(name()), 'The ids of the directed links between them'),
      rate: described(
        leaf({ type: 'number' }, (input) => parseQuantity(input, 'rate')),
        'The payload in bit/s, before FEC',
      ),
    },
    OPEN,
  );
  const fec = v.optional(v.nullable(fields({ source: number(), parity: number() }, OPEN)), null);
  const flow = fields({ id: name(), start: time, end: time, fec, segments: list(segment) }, OPEN);
  const dropped = fields({ id: name(), reason: v.optional(text(), '') }, OPEN);
  const control = fields({ from: name(), to: name(), min: limit(time, 'lower'), max: limit(time) }, OPEN);
  const score = v.optional(v.nullable(number()), null);
  const seconds = optional(v.nullable(number()));
  const schema = fields(
    {
      version: v.optional(version(), 1),
      status: described(choice(['optimal', 'feasible', 'infeasible', 'unknown']), 'optimal and infeasible are proved'),
      objective: described(score, 'The utility or the makespan'),
      bound: described(score, 'A proved limit on the objective'),
      flows: v.optional(list(flow), []),
      dropped: v.optional(list(dropped), []),
      control: described(
        v.optional(list(control), []),
        'A simple temporal network whose every solution is a valid plan',
      ),
      conflict: optional(v.nullable(conflictSchema()), 'Flows that cannot all run'),
      suggestions: optional(list(fields({ message: text() }, OPEN)), 'Changes that make the mission feasible'),
      stats: optional(v.nullable(fields({ seconds, firstPlanSeconds: seconds, orders: optional(number()) }, OPEN))),
    },
    OPEN,
  );
  return schema as Schema<Plan>;
}

function conflictSchema(): Schema {
  const idOrPosition = either((input) => (typeof input === 'number' ? 1 : 0), [name(), number()]);
  return fields(
    {
      flows: list(name()),
      constraints: v.optional(list(idOrPosition), []),
      links: v.optional(list(name()), []),
      minimal: v.optional(flag(), false),
      message: v.optional(text(), ''),
    },
    OPEN,
  );
}
