import { describe, expect, it } from 'vitest';
import { isScheduling, readScheduling } from '../src/index.js';

const SHOP = '# two jobs\n2 2\n0 3 1 2\n 1 4  0 0 \n';
const PSPLIB = `*****
jobs (incl. supersource/sink ):  4
RESOURCES
  - renewable                 :  2   R
  - nonrenewable              :  0   N
  - doubly constrained        :  0   D
*****
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           4
   4        1          0
*****
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
------------------------------
  1      1     0       0    0
  2      1     5       2    0
  3      1     7       1    3
  4      1     0       0    0
*****
RESOURCEAVAILABILITIES:
  R 1  R 2
    2    4
*****
`;
const LAGS = ['1 1 0 0', '0 1 1 1 [0]', '1 1 2 2 0 [4] [-9]', '2 1 0', '0 1 0 0', '1 1 4 2', '2 1 0 0', '3', '']
  .join('\r\n')
  .replaceAll(' ', '\t');
const use = (resource, amount) => ({ resource, amount });
const lag = (from, to, lag) => ({ from, to, lag });
const dummy = { duration: 0, uses: [] };

describe('readScheduling', () => {
  it('reads a job shop', () => {
    expect(readScheduling(SHOP)).toEqual({
      capacities: [1, 1],
      activities: [3, 2, 4, 0].map((duration, i) => ({ duration, uses: [use([0, 1, 1, 0][i], 1)] })),
      lags: [lag(0, 1, 3), lag(2, 3, 4)],
    });
  });

  it('reads a PSPLIB project', () => {
    expect(readScheduling(PSPLIB)).toEqual({
      capacities: [2, 4],
      activities: [dummy, { duration: 5, uses: [use(0, 2)] }, { duration: 7, uses: [use(0, 1), use(1, 3)] }, dummy],
      lags: [lag(0, 1, 0), lag(0, 2, 0), lag(1, 3, 5), lag(2, 3, 7)],
    });
  });

  it('reads a project with time lags', () => {
    expect(readScheduling(LAGS)).toEqual({
      capacities: [3],
      activities: [dummy, { duration: 4, uses: [use(0, 2)] }, dummy],
      lags: [lag(0, 1, 0), lag(1, 2, 4), lag(1, 0, -9)],
    });
  });

  it.each([
    [SHOP.replace('0 3', '2 3'), 'f:3: a machine must be from 0 to 1, not "2"'],
    [SHOP.replace('0 3', '0 3.5'), 'f:3: a duration must be a whole number, not "3.5"'],
    [SHOP.replace('0 3', '0 -3'), 'f:3: a duration must be from 0'],
    [SHOP.replace('0 3', '0'), 'f:3: job 1 has 3 values, not 4'],
    [SHOP.replace('2 2', '99999999 2'), 'f:4: the file ends before job 3 of 99999999'],
    [SHOP.replace('2 2', '1 2'), 'f:4: there are more lines than the 1 job'],
    [PSPLIB.replace('0   N', '2   N'), 'f:5: only renewable resources are supported'],
    [PSPLIB.replace('   2        1', '   2        3'), 'f:11: activity 2 has 3 modes'],
    [PSPLIB.replace('2   3', '2   5'), 'f:10: a successor must be from 1 to 4, not "5"'],
    [PSPLIB.replace('1    3', '1'), 'f:20: the line ends before the demand for resource 2'],
    [PSPLIB.split('RESOURCEAV')[0], 'f:22: the file ends before the section RESOURCEAVAILABILITIES'],
    [LAGS.replace('\t[-9]', ''), 'f:3: the line ends before the lag to activity 0'],
    [LAGS.replace('[0]', '[0]\t[1]'), 'f:2: the line has 1 value too many'],
  ])('names the line and the cause of fault %#', (text, message) => {
    expect(() => readScheduling(text, { file: 'f' })).toThrow(message);
  });

  it('tells its files from models', () => {
    expect([SHOP, PSPLIB, LAGS].map((text) => isScheduling(text))).toEqual([true, true, true]);
    expect(['# 2 2\nepisodes: []', '{"events": [1, 2]}'].map((text) => isScheduling(text))).toEqual([false, false]);
  });
});
