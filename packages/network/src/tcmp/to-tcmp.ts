import { spellName, spellValue } from '@amundsen/episodic';
import type { Automaton, Goal, Tcmp } from '@amundsen/tcmp';
import { type Coding, type Network, networkOf, type Transfer } from '../compile/transfer.js';
import type { Mission } from '../model/mission.js';
import { toSeconds } from '../topology/ticks.js';
import { type Arc, type Quality, timelineOf } from '../topology/topology.js';

/** Losses are written as whole numbers of this fraction, so that their sums are exact. */
const LOSS_UNIT = 1e-12;

/** A link, and its locations: `up` at its best, `down`, and one for each worse quality that a window gives it. */
interface LinkModel {
  readonly arc: Arc;
  readonly name: string;
  readonly locations: Map<string, Quality>;
}

/**
 * A valid mission as a plain TCMP, with the link and flow automata of 3.2 and the encoding of A.2. It has the same
 * optimum, but the general state solver suits only small missions. Goals have the flows' ids.
 */
export function missionToTcmp(mission: Mission): Tcmp {
  const network = networkOf(mission);
  const conditions: NonNullable<Tcmp['conditions']> = [];
  const links = network.topology.outgoing.flat().map((number): LinkModel => {
    const arc = network.topology.arcs[number];
    const link = { arc, name: `link ${arc.id}`, locations: new Map<string, Quality>([['up', arc]]) };
    for (const spell of timelineOf(arc)) {
      const location = locationOf(link, spell);
      if (location !== 'up')
        conditions.push({ start: toSeconds(spell.start), end: limit(spell.end), state: { [link.name]: location } });
    }
    return link;
  });
  return {
    ...(mission.name !== undefined && { name: mission.name }),
    objective: mission.objective ?? 'utility',
    automata: Object.fromEntries([
      ...network.transfers.map((transfer) => [flowName(transfer), flowAutomaton(network, transfer, links)]),
      ...links.map((link) => [link.name, linkAutomaton(network, link)]),
    ]),
    conditions,
    goals: network.transfers.map((transfer) => goalOf(network, transfer, links)),
    constraints: structuredClone(mission.constraints ?? []),
  };
}

function locationOf({ locations }: LinkModel, quality: Quality): string {
  const { capacity, loss, delay } = quality;
  const known = [...locations].find(
    ([, other]) => other.capacity === capacity && other.loss === loss && other.delay === delay,
  );
  const name = known?.[0] ?? (capacity === 0 ? 'down' : `window ${locations.size}`);
  if (!locations.has(name)) locations.set(name, quality);
  return name;
}

/** Eq. A.5 and A.8. */
function linkAutomaton({ transfers, topology }: Network, { arc, locations }: LinkModel): Automaton {
  const users = transfers.filter((transfer) => canUse(transfer, arc));
  // Multiplying through by the FEC options' numbers of source packets keeps whole loads whole.
  const sources = new Set(users.flatMap(({ codings }) => codings.map(({ fec }) => fec?.source ?? 1)));
  const product = [...sources].reduce((a, b) => a * b, 1);
  const scale = product * arc.capacity <= 1e13 ? product : 1;
  const loads = users.flatMap((transfer) =>
    transfer.codings.map((coding) => {
      const prefix = `${flowName(transfer)}.`;
      const test = [takes(topology.names, arc, prefix), ...codedAs(transfer, coding, prefix)].join(' and ');
      return `(if ${test} then ${decimal(scale * coding.load)} else 0)`;
    }),
  );
  const constraints = ({ capacity }: Quality): string[] =>
    loads.length > 0 ? [`${loads.join(' + ')} <= ${decimal(scale * capacity)}`] : [];
  return { locations: Object.fromEntries([...locations].map(([name, quality]) => [name, constraints(quality)])) };
}

/**
 * Eq. A.6 to A.11. A successor ranges over links, to tell parallel ones apart. Counting hops along the successors
 * rules out loops, and so does the work of ProperCircuit.
 */
function flowAutomaton({ topology: { names } }: Network, transfer: Transfer, all: readonly LinkModel[]): Automaton {
  const { source, target, codings, maxLoss, maxDelay } = transfer;
  const links = all.filter(({ arc }) => canUse(transfer, arc));
  const relays = [...names.keys()].filter((node) => node !== target);
  const leaves = (node: number): string => `${spellName(`next.${names[node]}`)} != 'none'`;
  const hops = (node: number): string => spellName(`hops.${names[node]}`);
  const total = (amount: (quality: Quality) => number): string =>
    links
      .flatMap(({ arc, name, locations }) => {
        const where = (location: string): string => ` and ${spellName(`${name}.location`)} == ${spellValue(location)}`;
        const open = [...locations].filter(([location]) => location === 'up' || (arc.varies && location !== 'down'));
        return open.map(
          ([location, quality]) =>
            `(if ${takes(names, arc)}${arc.varies ? where(location) : ''} then ${amount(quality)} else 0)`,
        );
      })
      .join(' + ') || '0';

  const on = [leaves(source), `${hops(source)} == 0`, `${hops(target)} <= ${transfer.maxHops}`];
  for (const { arc } of links) {
    const onward = arc.to === target ? '' : ` and ${leaves(arc.to)}`;
    on.push(`${takes(names, arc)} implies ${hops(arc.to)} == ${hops(arc.from)} + 1${onward}`);
  }
  if (maxDelay < Infinity) on.push(`${total(({ delay }) => delay)} <= ${maxDelay}`);
  for (const coding of maxLoss < links.length ? codings : []) {
    const lost = total(({ loss }) => Math.round(coding.loss.of(loss) / LOSS_UNIT));
    on.push([...codedAs(transfer, coding), `${lost} <= ${Math.round(maxLoss / LOSS_UNIT)}`].join(' implies '));
  }
  const successors = (node: number): string[] => links.filter(({ arc }) => arc.from === node).map(({ name }) => name);
  return {
    variables: Object.fromEntries(
      names.map((name) => [`hops.${name}`, { type: 'integer', min: 0, max: names.length - 1 }]),
    ),
    controls: Object.fromEntries([
      ...relays.map((node) => [`next.${names[node]}`, ['none', ...successors(node)]]),
      ...(codings.length > 1 ? [['fec', codings.map((coding) => codingName(transfer, coding))]] : []),
    ]),
    locations: { off: relays.map((node) => `not ${leaves(node)}`), on },
  };
}

/** Eq. A.12: a mode for each coding and, where hops cost something, for each limit on them. */
function goalOf({ topology: { names }, hopPenalty }: Network, transfer: Transfer, links: readonly LinkModel[]): Goal {
  const { id, codings, levels, fewestHops, target } = transfer;
  const prefix = `${flowName(transfer)}.`;
  const limits =
    hopPenalty === 0 || levels === 0 ? [undefined] : Array.from({ length: levels }, (_, i) => fewestHops + i);
  const modes = codings.flatMap((coding) =>
    limits.map((hops) => ({
      id: codingName(transfer, coding) + (hops === undefined ? '' : `, within ${hops} hops`),
      require: [
        ...codedAs(transfer, coding, prefix),
        ...(hops === undefined ? [] : [`${spellName(`${prefix}hops.${names[target]}`)} <= ${hops}`]),
      ],
      utility: coding.utility - hopPenalty * (hops ?? 0),
    })),
  );
  const relays = new Set(
    links.filter(({ arc }) => canUse(transfer, arc)).map(({ arc }) => `${prefix}next.${names[arc.from]}`),
  );
  return {
    id,
    state: { [flowName(transfer)]: 'on' },
    duration: [toSeconds(transfer.minDuration), limit(transfer.maxDuration)],
    release: toSeconds(transfer.release),
    deadline: limit(transfer.deadline),
    constant: transfer.pinned ? [...relays] : [],
    optional: transfer.optional,
    modes,
  };
}

function canUse({ source, target }: Transfer, { from, to }: Arc): boolean {
  return from !== target && to !== source;
}

function takes(names: readonly string[], arc: Arc, prefix = ''): string {
  return `${spellName(`${prefix}next.${names[arc.from]}`)} == ${spellValue(`link ${arc.id}`)}`;
}

/** Nothing needs saying of a flow that has one coding. */
function codedAs(transfer: Transfer, coding: Coding, prefix = ''): string[] {
  return transfer.codings.length > 1
    ? [`${spellName(`${prefix}fec`)} == ${spellValue(codingName(transfer, coding))}`]
    : [];
}

function codingName({ codings }: Transfer, coding: Coding): string {
  const nameOf = ({ fec }: Coding): string => (fec ? `${fec.source}+${fec.parity}` : 'plain');
  const first = codings.find((other) => nameOf(other) === nameOf(coding));
  return first === coding ? nameOf(coding) : `${nameOf(coding)} (${codings.indexOf(coding)})`;
}

function flowName({ id }: Transfer): string {
  return `flow ${id}`;
}

function decimal(value: number): number {
  return Number(value.toPrecision(15));
}

function limit(ticks: number): number | null {
  return ticks < Infinity ? toSeconds(ticks) : null;
}
