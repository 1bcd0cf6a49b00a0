import type { Constraint, Flow, Link, Mission } from '@amundsen/network';
import { valueAt } from '../input/document.js';
import { customSchema, runSchema, type Schema } from '../schema/issue.js';
import { amount, type Calendar, limit, loss, time } from '../schema/quantities.js';
import { described, either, fields, list, optional, pair } from '../schema/structure.js';
import { choice, flag, leaf, name, number, text, version } from '../schema/values.js';
import { formatInstant, parseInstant } from '../units/instant.js';

/** Keeps the binomial coefficients of the residual loss within a double. */
const MAX_FEC_PACKETS = 500;
const MAX_UTILITY = 1e15;

/** The shape of a mission: it validates files, and the JSON Schema is generated from it. */
export function missionSchema(calendar: Calendar = { epoch: undefined }): Schema<Mission & { $schema?: string }> {
  const epoch = leaf({ type: 'string', examples: ['2027-03-04T12:00:00Z'] }, (input) =>
    formatInstant(parseInstant(input)),
  );
  const position = fields({ id: name(), x: described(number(), 'Longitude'), y: described(number(), 'Latitude') });
  return fields(
    {
      links: described(list(linkSchema(calendar)), 'The network. A node exists because a link names it'),
      flows: described(list(flowSchema(calendar)), 'The transfers to plan'),
      constraints: optional(list(constraintSchema(calendar)), 'Limits on the time between events'),
      version: optional(version()),
      name: optional(text(), 'A title'),
      epoch: optional(epoch, 'The UTC instant of time 0. With it, times may be written as instants'),
      horizon: optional(limit(time({ calendar })), 'Every flow runs between time 0 and this time'),
      objective: optional(choice(['utility', 'makespan']), 'Gain the most utility (the default), or finish early'),
      hopPenalty: optional(
        number({ min: 0, max: MAX_UTILITY }),
        "Taken off a flow's utility for each hop of its longest path",
      ),
      nodes: optional(list(position), 'Positions for drawing'),
      $schema: optional(text()),
    },
    { synonyms: { edges: 'links', demands: 'flows', transfers: 'flows', title: 'name' } },
  );
}

function linkSchema(calendar: Calendar): Schema<Link> {
  const start = time({ calendar });
  const end = limit(start);
  const values = {
    capacity: optional(amount('rate', { zero: true }), 'The most that the link carries'),
    loss: optional(loss(), 'The share of packets that the link loses'),
    delay: optional(time(), 'The time that a packet takes over the link'),
  };
  const window = either(
    (input) => (typeof input === 'object' && !Array.isArray(input) ? 1 : 0),
    [pair(start, end, 'a window [start, end], as in [[0, 4 min]]'), fields({ start, end, ...values })],
  );
  return fields(
    {
      from: name(),
      to: name(),
      ...values,
      id: optional(name(), 'Default <from>-<to>. Parallel links need their own'),
      duplex: optional(flag(), 'Adds the opposite link, with a capacity of its own'),
      available: optional(list(window), 'The windows in which the link is up. Left out: always'),
    },
    {
      synonyms: {
        source: 'from',
        target: 'to',
        destination: 'to',
        name: 'id',
        bandwidth: 'capacity',
        rate: 'capacity',
        latency: 'delay',
        bidirectional: 'duplex',
        windows: 'available',
      },
    },
  );
}

export function flowSchema(calendar: Calendar): Schema<Flow> {
  const utility = number({ min: -MAX_UTILITY, max: MAX_UTILITY });
  const duration = either((input) => (Array.isArray(input) ? 1 : 0), [time(), pair(time(), limit(time()))]);
  const fec = fields({
    source: described(number({ integer: true, min: 1, max: MAX_FEC_PACKETS }), 'Source packets in a block'),
    parity: described(number({ integer: true, min: 0, max: MAX_FEC_PACKETS }), 'Parity packets added to a block'),
    utility: optional(utility, "Replaces the flow's utility if this option is chosen"),
  });
  return fields(
    {
      id: name(),
      from: name(),
      to: name(),
      rate: optional(amount('rate'), 'The least throughput'),
      duration: optional(duration, 'A time, or [min, max]'),
      volume: optional(amount('volume'), 'The data to move. Without a rate it is spread evenly over the time allowed'),
      release: optional(time({ calendar }), 'The earliest start'),
      deadline: optional(limit(time({ calendar })), 'The latest end'),
      maxLoss: optional(limit(loss()), "Limit on the sum of the path's losses"),
      maxDelay: optional(limit(time()), "Limit on the sum of the path's delays"),
      maxHops: optional(limit(number({ integer: true, min: 1 })), "Limit on the number of the path's links"),
      pinned: optional(flag(), 'One path and one rate from start to end'),
      optional: optional(flag(), 'The flow may be dropped'),
      utility: optional(utility, 'What running the flow is worth. Default 1'),
      fec: optional(list(fec), 'Forward error correction options, of which the planner picks one or none'),
    },
    {
      synonyms: {
        name: 'id',
        source: 'from',
        target: 'to',
        destination: 'to',
        bandwidth: 'rate',
        throughput: 'rate',
        size: 'volume',
        start: 'release',
        end: 'deadline',
        loss: 'maxLoss',
        delay: 'maxDelay',
        latency: 'maxDelay',
        hops: 'maxHops',
        priority: 'utility',
      },
    },
  );
}

export function constraintSchema(calendar: Calendar): Schema<Constraint> {
  const event = described(name(), 'origin, <flow>.start or <flow>.end');
  const withBounds = (bound: Schema<number>): Schema<Constraint> =>
    fields({
      from: event,
      to: event,
      min: optional(limit(bound, 'lower'), 'The least of time(to) − time(from). Default 0; null for no limit'),
      max: optional(limit(bound), 'The most of time(to) − time(from). Default: no limit'),
      id: optional(name()),
    });
  // Only a time since the origin can be written as a date.
  const absolute = withBounds(time({ negative: true, calendar }));
  const relative = withBounds(time({ negative: true }));
  return customSchema(absolute, ({ value }, config) =>
    runSchema(valueAt(value, ['from']) === 'origin' ? absolute : relative, value, config),
  );
}
