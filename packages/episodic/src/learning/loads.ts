import { CAPACITY_TOLERANCE, peakOf, type Resources, type Step } from '../model/domain.js';
import type { Problem } from '../model/problem.js';
import type { Work } from '../model/work.js';
import type { Options } from './options.js';

/** Cuts only repeat what the state solver knows, so few are looked at, and they may have few users in all. */
const MOST_CUTS = 40;
const MOST_CUT_USERS = 1000;

export interface User {
  readonly episode: number;
  readonly amount: number;
  /** The episode's options that take this amount. Undefined if it is taken whenever the episode is present. */
  readonly options: readonly number[] | undefined;
}

/** A resource or a cut that its users could overload. */
export interface Load {
  readonly capacity: readonly Step[];
  /** The highest capacity, with the tolerance added. */
  readonly limit: number;
  /** The largest amount first. */
  readonly users: readonly User[];
}

/** Loads that are alike, such as the links of one path, come once. */
export function* listLoads<State>(problem: Problem<State>, options: Options): Work<Load[]> {
  const { resources } = problem.domain;
  if (!resources) return [];
  const loads = new Map<string, Load>();
  const add = (capacity: readonly Step[], users: User[]): boolean => {
    const total = users.reduce((sum, user) => sum + user.amount, 0);
    if (capacity.every((step) => total <= step.capacity)) return false;
    users.sort((a, b) => b.amount - a.amount || a.episode - b.episode);
    const peak = peakOf(capacity);
    const key = JSON.stringify([capacity, users]);
    return !loads.has(key) && !!loads.set(key, { capacity, limit: peak * (1 + CAPACITY_TOLERANCE), users });
  };

  for (const [resource, users] of usersByResource(options)) {
    add(resources.capacities[resource], users);
    yield 2 + users.length;
  }
  let cuts = 0;
  let room = MOST_CUT_USERS;
  for (const cut of resources.cuts?.() ?? []) {
    const users = cut.demands
      .filter(({ episode, amount }) => {
        const { modes, minDuration } = problem.episodes[episode];
        return amount > 0 && modes.length > 0 && minDuration > 0;
      })
      .map(({ episode, amount }) => ({ episode, amount, options: undefined }));
    if (users.length <= room && add(jointCapacity(resources, cut.resources), users)) room -= users.length;
    yield 10 + cut.demands.length;
    if (++cuts === MOST_CUTS) break;
  }
  return [...loads.values()];
}

/** At most one user runs at a time, and each fits whenever it runs. */
export function isMachine({ capacity, limit, users }: Load): boolean {
  if (capacity.length > 1 || users.length < 2) return false;
  return users[0].amount <= limit && users[users.length - 1].amount + users[users.length - 2].amount > limit;
}

function usersByResource(options: Options): Map<number, User[]> {
  const users = new Map<number, User[]>();
  for (const [episode, list = []] of options.entries()) {
    const takers = new Map<string, { resource: number; amount: number; indices: number[] }>();
    for (const [index, { uses }] of list.entries()) {
      for (const { resource, amount } of uses) {
        const key = `${resource} ${amount}`;
        if (amount > 0 && !takers.has(key)) takers.set(key, { resource, amount, indices: [] });
        takers.get(key)?.indices.push(index);
      }
    }
    for (const { resource, amount, indices } of takers.values()) {
      if (!users.has(resource)) users.set(resource, []);
      users.get(resource)?.push({ episode, amount, options: indices.length < list.length ? indices : undefined });
    }
  }
  return users;
}

function jointCapacity<State>({ capacities }: Resources<State>, members: readonly number[]): Step[] {
  const changes = members.flatMap((resource, member) => capacities[resource].map((step) => ({ ...step, member })));
  changes.sort((a, b) => a.time - b.time);
  const current = members.map(() => 0);
  const steps: Step[] = [];
  for (const [i, { time, capacity, member }] of changes.entries()) {
    current[member] = capacity;
    if (changes[i + 1]?.time !== time) steps.push({ time, capacity: current.reduce((a, b) => a + b) });
  }
  return steps.length > 0 ? steps : [{ time: 0, capacity: 0 }];
}
