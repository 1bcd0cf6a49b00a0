import { describe, expect, test } from 'vitest';
import { applySuggestion, checkPlan, planMission } from '../src/index.js';
import { randomMission, seeded } from './missions.js';
import { bruteForce, only } from './oracle.js';

const unlimited = { timeLimit: Infinity };

describe.each(['auto', 'learning', 'cdito'])('the engine %s', (engine) => {
  test.each(['utility', 'makespan'])('agrees with brute force on %s', async (objective) => {
    const random = seeded((engine === 'auto' ? 4 : 8) + objective.length);
    const seen = { infeasible: 0, several: 0, dropped: 0, rerouted: 0, coded: 0 };
    for (let i = 0; i < 120; i++) {
      const mission = randomMission(random, { objective });
      const optimum = bruteForce(mission);
      const plan = await planMission(mission, { ...unlimited, engine });
      expect([plan.status, plan.objective], JSON.stringify(mission)).toEqual(
        optimum === undefined ? ['infeasible', null] : ['optimal', optimum],
      );
      seen.dropped += plan.dropped.length;
      seen.rerouted += plan.flows.filter(({ segments }) => segments.length > 1).length;
      seen.coded += plan.flows.filter(({ fec }) => fec).length;
      if (!plan.conflict) continue;
      const { flows, minimal } = plan.conflict;
      expect(minimal).toBe(true);
      expect(bruteForce(only(mission, flows))).toBeUndefined();
      for (const spared of flows)
        expect(
          bruteForce(
            only(
              mission,
              flows.filter((id) => id !== spared),
            ),
          ),
        ).toBeDefined();
      seen.infeasible++;
      if (flows.length > 1) seen.several++;
    }
    if (objective === 'makespan') seen.dropped = Infinity;
    expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(1);
  });
});

test('each suggested change makes its mission feasible', async () => {
  const random = seeded(5);
  const kinds = new Set();
  for (let i = 0; i < 60; i++) {
    const mission = randomMission(random);
    for (const suggestion of (await planMission(mission, unlimited)).suggestions ?? []) {
      const changed = applySuggestion(mission, suggestion);
      expect(checkPlan(changed, await planMission(changed, unlimited)).faults).toEqual([]);
      kinds.add(suggestion.change);
    }
  }
  expect([...kinds].sort()).toEqual(['capacity', 'deadline', 'drop', 'horizon']);
});

test('renaming, reordering and scaling change neither verdict nor utility', async () => {
  const random = seeded(6);
  const TIMES = [
    'horizon',
    'start',
    'end',
    'release',
    'deadline',
    'duration',
    'min',
    'max',
    'available',
    'delay',
    'maxDelay',
  ];
  const disguise = (value, key) => {
    if (Array.isArray(value)) {
      const items = value.map((item) => disguise(item, key));
      return ['links', 'flows', 'constraints'].includes(key) ? items.reverse() : items;
    }
    if (value === null) return value;
    if (typeof value === 'object')
      return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, disguise(v, k)]));
    if (typeof value === 'string') return value.replace(/^[nf]\d/, '__proto__.$&');
    return TIMES.includes(key) ? value * 0.007 : key === 'rate' || key === 'capacity' ? value * 1.1e9 : value;
  };
  let feasible = 0;
  for (let i = 0; i < 40; i++) {
    const mission = randomMission(random, { flows: 5, horizon: 8 });
    const [plan, twin] = [await planMission(mission, unlimited), await planMission(disguise(mission, ''), unlimited)];
    expect([twin.status, twin.objective]).toEqual([plan.status, plan.objective]);
    if (plan.status === 'optimal') feasible++;
  }
  expect(feasible).toBeGreaterThan(10);
});
