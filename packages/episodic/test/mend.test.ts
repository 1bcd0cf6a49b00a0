import { expect, test } from 'vitest';
import { capacityDomain, mend } from '../src/index.js';
import { restoreKept } from '../src/mend/restore.js';
import { lenientWorkspace } from '../src/mend/salvage.js';
import { finish } from '../src/model/work.js';
import { seededRandom } from '../src/search/random.js';
import { bruteForce, consistent, randomCapacityProblem } from './capacity.js';

const at = (start, end) => ({ mode: 0, start, end, segments: [{ start, end, state: null }] });

/** Each episode lasts 2 and takes all of one machine. */
function machine(...episodes) {
  return {
    eventCount: 2 * episodes.length + 1,
    episodes: episodes.map((episode, i) => ({
      ...{ start: 2 * i + 1, end: 2 * i + 2, minDuration: 2, maxDuration: 2, release: 0, deadline: 4 },
      ...{ constant: true, optional: true, modes: [1], ...episode },
    })),
    constraints: [],
    conditions: [],
    objective: 'utility',
    domain: capacityDomain(
      [1],
      episodes.map(() => [{ resource: 0, amount: 1 }]),
    ),
  };
}

async function starts(problem, options) {
  const { placements, status } = await mend(problem, { running: [], spare: [], ...options });
  return [status, ...placements.map((placement) => placement?.start)];
}

test('whatever it returns holds together, and it is complete only if it says so', async () => {
  const random = seededRandom(1);
  const seen = { feasible: 0, partial: 0, kept: 0 };
  for (let run = 0; run < 150; run++) {
    const problem = randomCapacityProblem(random);
    const keep = problem.episodes.map(({ minDuration }) => {
      const start = Math.floor(6 * random());
      return at(start, start + minDuration);
    });
    const solvable = bruteForce(problem) !== undefined;
    const { placements, status } = await mend(problem, {
      keep,
      running: [],
      spare: [],
      timeLimit: solvable ? 20 : 0.01,
    });
    expect(consistent(problem, placements)).toBe(true);
    expect(status === 'feasible').toBe(solvable);
    seen[solvable ? 'feasible' : 'partial']++;
    seen.kept += placements.filter((placement, episode) => placement === keep[episode]).length;
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(20);
});

test('an episode moves to make room for a new one, but not for one that was left out before', async () => {
  const problem = machine({}, { deadline: 2 });
  expect(await starts(problem, { keep: [at(0, 2)] })).toEqual(['feasible', 2, 0]);
  expect(await starts(problem, { keep: [at(0, 2)], spare: [1] })).toEqual(['feasible', 0, undefined]);
  expect(await starts(problem, { keep: [at(2, 4)], spare: [1] })).toEqual(['feasible', 2, 0]);
});

test('a running episode gives way to a required one, and to no other', async () => {
  const options = { keep: [at(0, 2)], running: [0] };
  const against = (rival) => starts(machine({ deadline: 2 }, { deadline: 2, ...rival }), options);
  expect(await against({ modes: [100] })).toEqual(['feasible', 0, undefined]);
  expect(await against({ optional: false })).toEqual(['feasible', undefined, 0]);
});

test('with no time at all, what still holds is kept', async () => {
  const problem = machine({}, { deadline: 2, optional: false }, { deadline: 2, optional: false });
  const [status, ...rest] = await starts(problem, { keep: [at(2, 4), at(0, 2)], signal: AbortSignal.abort() });
  expect([status, ...rest]).toEqual(['unknown', 2, 0, undefined]);
});

test('episodes that a search has swapped for no gain go back to their places', () => {
  const problem = machine({}, {});
  const space = lenientWorkspace(problem, problem.domain.resources, seededRandom(1), [at(0, 2), at(2, 4)]);
  space.schedule.load([at(2, 4), at(0, 2)]);
  finish(restoreKept(space));
  expect(space.solution().placements.map(({ start }) => start)).toEqual([0, 2]);
});
