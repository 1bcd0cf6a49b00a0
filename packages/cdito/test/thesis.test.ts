import { expect, test } from 'vitest';
import { cdito, ito } from '../src/index.js';

const precedes = (events, a, b) => events.indexOf(a) < events.indexOf(b);

test('the example of chapter 7 takes the orders and moves of Table 7.1', () => {
  const rows = [];
  const checked = [];
  const conflicts = [
    [
      [1, 4],
      [2, 5],
    ],
    [
      [3, 1],
      [4, 1],
    ],
  ];
  const [solution] = cdito({
    events: [1, 2, 3, 4, 5],
    clauses: [
      [[1, 5]],
      [[2, 3]],
      [[2, 4]],
      [
        [3, 1],
        [4, 1],
      ],
    ],
    check({ events }) {
      checked.push(events.join(''));
      const shown = conflicts.filter((conflict) => conflict.every(([a, b]) => precedes(events, a, b)));
      return shown.length === 0 || shown;
    },
    onStep: ({ events, state, move }) => rows.push(`${events.join('')} (${state}) ${move.join('→')}`),
  });
  expect([...rows, solution.events.join('')]).toEqual([
    '12345 (1,1,5) 1→3',
    '23145 (1,1,1) 3→4',
    '12345 (1,3,5) 1→4',
    '23415 (1,1,1) 5→6',
    '12345 (2,2,5) 2→3',
    '13245 (1,1,2) 5→6',
    '12345 (3,3,5) 3→4',
    '12435 (1,1,3) 1→3',
    '24135',
  ]);
  expect(checked).toEqual(['23145', '23415', '24135']);
});

test('ITO visits the children of 1243 as section 7.4 lists them', () => {
  const children = ['2143', '2413', '2431', '1423', '1432'];
  const orders = [...ito({ events: [1, 2, 3, 4] })].map(({ events }) => events.join(''));
  expect(orders.slice(orders.indexOf('1243')).filter((order) => children.includes(order))).toEqual(children);
  expect(orders.slice(0, 6)).toEqual(['1234', '2134', '2314', '2341', '1324', '3124']);
});
