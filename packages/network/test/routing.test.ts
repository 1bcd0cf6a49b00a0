import { ANY_MODE, Profile } from '@amundsen/episodic';
import { expect, test } from 'vitest';
import { lossAfter } from '../src/check/rules.js';
import { compile } from '../src/compile/compile.js';
import { residualLoss } from '../src/compile/fec.js';
import { checkPlan } from '../src/index.js';
import { assemble } from '../src/planner/assemble.js';
import { randomMission, seeded } from './missions.js';
import { bruteForce, only } from './oracle.js';

const SECOND = 1e6;

function finish(work) {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}

function faultsOf(compiled, placements) {
  const plan = assemble(compiled, { times: [], placements });
  return checkPlan(compiled.mission, { ...plan, status: 'feasible', bound: null, dropped: [] }).faults;
}

test('the planner and the checker agree on the loss that FEC leaves, also for long blocks', () => {
  expect(residualLoss({ source: 3, parity: 1 }, 0.015)).toBeCloseTo(0.000665, 6);
  for (const fec of [
    { source: 3, parity: 1 },
    { source: 223, parity: 32 },
    { source: 4000, parity: 500 },
  ]) {
    for (const loss of [0, 1e-9, 0.015, 0.11, 0.5, 1])
      expect(residualLoss(fec, loss)).toBeCloseTo(lossAfter(fec, loss), 10);
  }
  expect(residualLoss({ source: 4000, parity: 500 }, 0.5)).toBeCloseTo(0.5, 9);
});

test('the router agrees with brute force on fixed schedules, and its cores cannot run', () => {
  const random = seeded(21);
  const seen = { routed: 0, single: 0, shared: 0, acrossStages: 0 };
  for (let i = 0; i < 300; i++) {
    const drawn = randomMission(random, { flows: 4, horizon: 3 });
    const flows = drawn.flows.map((flow) => {
      const [release, duration] = [Math.floor(2 * random()), 1 + Math.floor(2 * random())];
      return { ...flow, release, duration, deadline: release + duration, optional: false };
    });
    const mission = { ...drawn, flows, constraints: [] };
    const compiled = compile(mission);
    const { episodes, conditions, domain } = compiled.problem;
    if (episodes.some(({ modes }) => modes.length === 0)) continue;
    const stages = [0, SECOND, 2 * SECOND].map((time) => ({
      episodes: [...episodes.keys()].filter((k) => episodes[k].release <= time && time < episodes[k].deadline),
      conditions: [...conditions.keys()].filter((k) => conditions[k].start <= time && time < conditions[k].end),
    }));
    const answer = finish(domain.solveStates({ stages, modes: episodes.map(() => ANY_MODE) }));
    expect(answer.consistent, JSON.stringify(mission)).toBe(bruteForce(mission) !== undefined);
    if (answer.consistent) {
      const placements = episodes.map(({ release: start, deadline: end }, k) => {
        const segments = stages.flatMap((stage, s) => {
          const state = answer.states[s][stage.episodes.indexOf(k)];
          return state ? [{ start: s * SECOND, end: (s + 1) * SECOND, state }] : [];
        });
        return { start, end, mode: answer.modes.get(k), segments };
      });
      expect(faultsOf(compiled, placements)).toEqual([]);
      seen.routed++;
      continue;
    }
    const { overlaps } = answer.core;
    const core = [...new Set(overlaps.flatMap((stage) => stage.episodes))];
    expect(
      bruteForce(
        only(
          mission,
          core.map((k) => flows[k].id),
        ),
      ),
    ).toBeUndefined();
    expect(finish(domain.solveStates({ stages: overlaps, modes: episodes.map(() => ANY_MODE) })).consistent).toBe(
      false,
    );
    seen[overlaps.length > 1 ? 'acrossStages' : core.length > 1 ? 'shared' : 'single']++;
  }
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(2);
});

test('the router fills parallel links exactly, and refutes one flow more', () => {
  const links = [0, 1, 2].map((id) => ({ id: `l${id}`, from: 'a', to: 'b', capacity: 10 }));
  const verdict = (rates) => {
    const flows = rates.map((rate, i) => ({ id: `f${i}`, from: 'a', to: 'b', rate, duration: 1 }));
    const stages = [{ episodes: [...rates.keys()], conditions: [] }];
    return finish(compile({ links, flows }).problem.domain.solveStates({ stages, modes: rates.map(() => 0) }));
  };
  expect(verdict([2, 2, 3, 3, 3, 4, 4, 4, 5]).consistent).toBe(true);
  expect(verdict([1, 4, 4, 4, 4, 4, 4, 4]).core.overlaps[0].episodes.sort()).toEqual([1, 2, 3, 4, 5, 6, 7]);
});

test('alone, the placer finds valid placements, and the utility that brute force does', () => {
  const random = seeded(22);
  const seen = { placed: 0, moved: 0, impossible: 0 };
  for (let i = 0; i < 500; i++) {
    const drawn = randomMission(random, { flows: 1, nodes: 5, horizon: 4 });
    const flows = i % 2 ? drawn.flows : [{ ...drawn.flows[0], duration: 4, release: 0, deadline: 4 }];
    const mission = only({ ...drawn, flows, constraints: [] }, ['f0']);
    const compiled = compile(mission);
    const { resources } = compiled;
    const [{ release, deadline, minDuration: duration, modes }] = compiled.problem.episodes;
    const window = { earliestStart: release, latestStart: deadline - duration, earliestEnd: 0, duration };
    if (window.earliestStart > window.latestStart) continue;
    const optimum = bruteForce(mission) ?? -Infinity;
    const free = resources.capacities.map((steps) => new Profile(steps));
    const place = (aim, noise) => resources.place({ episode: 0, window, aim, free, noise, random, meter: { work: 0 } });
    const [best, any] = [place(release, 0), place(window.latestStart, 1)];
    expect(best ? modes[best.mode] : -Infinity, JSON.stringify(mission)).toBe(optimum);
    expect(finish(resources.bestAlone(0, window))).toBeGreaterThanOrEqual(optimum);
    for (const placement of best ? [best, any] : []) expect(faultsOf(compiled, [placement])).toEqual([]);
    seen[!best ? 'impossible' : best.segments.length > 1 ? 'moved' : 'placed']++;
  }
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(3);
});
