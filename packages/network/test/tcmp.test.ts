import { solveTcmp } from '@amundsen/tcmp';
import { expect, test } from 'vitest';
import { missionToTcmp, planMission } from '../src/index.js';
import { randomMission, seeded } from './missions.js';

test('a mission and its plain TCMP have the same verdict and optimum', async () => {
  const seen = { optimal: 0, infeasible: 0, dropped: 0, coded: 0, moved: 0 };
  for (let seed = 0; seed < 100; seed++) {
    const mission = randomMission(seeded(7919 * seed), { objective: seed % 4 ? 'utility' : 'makespan' });
    const engine = seed % 2 ? 'cdito' : 'learning';
    const plan = await planMission(mission, { engine: 'cdito', timeLimit: Infinity });
    const general = await solveTcmp(missionToTcmp(mission), { engine, timeLimit: Infinity });
    expect({ seed, status: general.status, objective: general.objective }).toEqual({
      seed,
      status: plan.status,
      objective: plan.objective,
    });
    seen[plan.status]++;
    if (general.dropped?.length > 0) seen.dropped++;
    if (general.episodes?.some(({ mode }) => mode.startsWith('3+1'))) seen.coded++;
    if (plan.flows?.some(({ segments }) => segments.length > 1)) seen.moved++;
  }
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(1);
});
