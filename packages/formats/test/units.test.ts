import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatRate, formatTime, parseRate, parseTime } from '../src/index.js';
import { formatInstant, parseInstant } from '../src/units/instant.js';
import { parseQuantity } from '../src/units/quantity.js';
import { messageOf } from './support.js';

const parseVolume = (text) => parseQuantity(text, 'volume');
const parseDate = (text) => formatInstant(parseInstant(text));

it.each([
  [parseTime, { '250us': 0.00025, '3 µs': 3e-6, '0.3 ms': 0.0003, '1.1 h': 3960, '2 Days': 172_800, '1,5 min': 90 }],
  [parseTime, { PT4M: 240, 'P1DT0,5S': 86_400.5, '-PT1S': -1, '1h 30min': 5400, '1:02:03.5': 3723.5, '1e3s': 1000 }],
  [parseTime, { inf: Infinity, '.inf': Infinity, '1 500': 1500, '1,500,000': 1.5e6, '1.500,5': 1500.5, '0,500': 0.5 }],
  [parseRate, { '10mbps': 1e7, '1.1 Kbps': 1100, '2 MBps': 16e6, '2 MB/s': 16e6, '3 Gbit/s': 3e9, '5 kb/s': 5000 }],
  [parseRate, { '1 MBIT/S': 1e6, '4 megabytes per second': 32e6, '1 KiB/s': 8192, '9\u00a0600 bps': 9600 }],
  [parseVolume, { '1 b': 1, '1 B': 8, '1 kb': 1000, '1 KB': 8000, '1 Mb': 1e6, '1.5 GB': 12e9, '1 TiB': 2 ** 43 }],
])('reads the spellings of group %#', (parse, cases) => {
  expect(Object.fromEntries(Object.keys(cases).map((text) => [text, parse(text)]))).toEqual(cases);
});

it.each([
  '2027-03-14T12:30:00Z',
  '2027-03-14 18:00+05:30',
  '20270314T073000-0500',
  '2027-073T12:30:00',
  '2027/03/14-12:30:00',
  '14.03.2027 12:30',
  '3/14/2027 12:30 PM',
  '14 Mar 2027 12:30:00.000',
  'Sun, 14 March 2027 13:30:00 GMT+1',
  'March 14, 2027 12:30 UTC',
])('reads the date %s', (text) => {
  expect(parseDate(text)).toBe('2027-03-14T12:30:00Z');
});

it.each([
  [parseVolume, '10 mb', /Mb \(bits\) or MB \(bytes\)/],
  [parseRate, '10 MBPS', /Mbps \(bits\) or MB\/s \(bytes\)/],
  [parseRate, '10 gb/s', /Gbps \(bits\) or GB\/s \(bytes\)/],
  [parseRate, '1,500 kbps', /1500 or 1.5/],
  [parseRate, '10 MB', /unit of a volume/],
  [parseRate, '10M', /unknown unit/],
  [parseRate, '1 2 Mbps', /not a number/],
  [parseRate, '0x10', /expected a rate/],
  [parseTime, '', /expected a time/],
  [parseTime, '1e999', /not a number/],
  [parseTime, 'P4M', /months/],
  [parseTime, '1:30', /hours and minutes, or minutes and seconds/],
  [parseTime, '5-10 min', /expected a time/],
  [parseDate, '03/04/2027', /2027-03-04 or 2027-04-03/],
  [parseDate, '14/03/27', /which part is the year/],
  [parseDate, '2027-02-29', /not in the calendar/],
  [parseDate, '2027-03-04 25:00', /no time of day/],
  [parseDate, '2027-03-04 12:00 CST', /not an offset/],
])('refuses case %#', (parse, text, message) => {
  expect(messageOf(() => parse(text))).toMatch(message);
});

it('formats for people', () => {
  expect([0, 0.00002, 0.25, 60, 90, 430, -3930, Infinity].map(formatTime)).toEqual([
    '0 s',
    '20 us',
    '250 ms',
    '1 min',
    '90 s',
    '7 min 10 s',
    '-1 h 5 min 30 s',
    'inf',
  ]);
  expect([0, 360e3, 999_999, 1_234_567, 1e15].map(formatRate)).toEqual([
    '0 bps',
    '360 kbps',
    '1 Mbps',
    '1.235 Mbps',
    '1000 Tbps',
  ]);
});

it('reads back every time that it formats', () => {
  const micros = fc.oneof(fc.nat(200e6), fc.integer({ min: -1e15, max: 1e15 }));
  fc.assert(
    fc.property(micros, (time) => parseTime(formatTime(time / 1e6)) === time / 1e6),
    { seed: 2, numRuns: 3000 },
  );
});
