import { expect, test } from 'vitest';
import { scheduleFault } from '../src/check-schedule.js';
import { solve } from '../src/index.js';

const crane = [{ resource: 0, amount: 1 }];
const model = {
  capacities: [1],
  activities: [
    { duration: 3, uses: crane },
    { duration: 2, uses: crane },
    { duration: 4, uses: [] },
  ],
  lags: [{ from: 1, to: 2, lag: 2 }],
};

test('a project gets its shortest schedule, from every engine', async () => {
  for (const engine of ['auto', 'learning', 'cdito']) {
    expect(await solve(model, { engine })).toMatchObject({ status: 'optimal', objective: 6, bound: 6 });
  }
});

test('the check finds each kind of fault', () => {
  expect(scheduleFault(model, [2, 0, 2])).toBeUndefined();
  expect(scheduleFault(model, [1, 0, 2])).toBe('resource 0 is overloaded at 1');
  expect(scheduleFault(model, [2, 0, 1])).toBe('the lag from activity 1 to 2 is broken');
  expect(scheduleFault(model, [2, 0])).toBe('activity 2 has no valid start');
});

test('a faulty project is refused', async () => {
  await expect(solve({ ...model, capacities: [] })).rejects.toThrow('there is no resource 0');
  await expect(solve({ ...model, lags: [{ from: 0, to: 3, lag: 0 }] })).rejects.toThrow(
    'lags[0].to: there is no activity 3',
  );
  await expect(solve({ ...model, activities: [{ duration: 0.5, uses: [] }] })).rejects.toThrow('not a whole number');
});
