import { describe, expect, it } from 'vitest';
import { samples } from './samples.js';
import { imported, importFaults, workbook } from './support.js';

const epoch = '2027-03-04T12:00:00Z';
const expected = [
  { id: '1.10', from: 'NO', to: '007', rate: 1.5e6, duration: 90, deadline: 1800, maxLoss: 0.005, optional: true },
  { id: 'Zürich, 2', from: '007', to: 'NO', rate: 1250e6, duration: 3600 },
];
const clean = `id,from,to,rate,duration,deadline,maxLoss,optional
1.10,NO,007,1.5 Mbps,90,2027-03-04T12:30:00Z,0.005,true
"Zürich, 2",007,NO,1250000000,1 h,,,
`;
const oneFlow = (header, cells, delimiter = ',') => ({
  t: `${['id', 'from', 'to', ...header].join(delimiter)}\n${['f', 'a', 'b', ...cells].join(delimiter)}`,
});

describe('a flow table', () => {
  it.each([
    ['clean', clean],
    ['with a byte-order mark and CRLF', Buffer.from(`\ufeff${clean.replaceAll('\n', '\r\n')}`)],
    ['in UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['in UTF-16 without a mark', Buffer.from(clean, 'utf16le').swap16()],
    ['in Windows-1252', Buffer.from(clean, 'latin1')],
    ['with separate accents and non-breaking spaces', clean.normalize('NFD').replaceAll(' ', '\u00a0')],
    ['in a code fence', `\`\`\`csv\n${clean}\`\`\`\n`],
    [
      'with a title, empty rows and totals',
      `Flows: March, week 1\n,,\n${clean.replace('\n"', '\n\n,,,\n"')}Total,,,5,,,,\n`,
    ],
    [
      'with comments that hold commas',
      `# columns: id, from, to, rate, duration, deadline, loss, optional, pinned, utility\n${clean}# old,NO,007,1 Mbps,5\n`,
    ],
    [
      'with headers that say how times are written',
      `id,from,to,rate,Duration (hh:mm),Deadline (ISO 8601),maxLoss,optional
1.10,NO,007,1.5 Mbps,90 s,2027-03-04T12:30Z,0.5%,y\n"Zürich, 2",007,NO,1.25 Gbps,1:00,,,`,
    ],
    [
      'from a German Excel',
      `sep=;\nFlow;Source;Destination;Rate (Mbps);Duration [min];Deadline (UTC+1);Max Loss %;Optional;Owner
1.10;NO;007;1,5;1,5;2027-03-04 13:30;0,5;x;Ann\nZürich, 2;007;NO;1.250,0;60;;-;;Bo`,
    ],
    [
      'with tabs and a row of units',
      `id\tfrom\tto\trate\tduration\tdeadline\tmax_loss\toptional\n\t\t\t(Mbps)\ts\t\t%\t
1.10\tNO\t007\t1.5\t0:01:30\t4 Mar 2027 12:30 UTC\t0.5\tYES\nZürich, 2\t007\tNO\t1.25 Gbps\tPT1H\t\t\t`,
    ],
    [
      'in Markdown',
      `| id | from | to | rate_mbps | durationSeconds | deadline in min | maxLoss | optional |\n|--|--|--|--|--|--|--|--|
| 1.10 | NO | 007 | 1.5 | 90 | 30 | 0.5% | 1 |\n| Zürich, 2 | 007 | NO | 1 250 | 3600 | | | |`,
    ],
    [
      'in a workbook',
      workbook({
        Notes: [['Read me']],
        Sites: [
          ['Site', 'Name', 'Country'],
          ['NO', 'Oslo', 'Norway'],
        ],
        Flows: [
          ['March'],
          ['id', 'from', 'to', 'Rate (Gbps)', 'duration', 'deadline', 'Max Loss (%)', 'optional'],
          [
            [1.1, '0.00'],
            { type: 'inlineStr', xml: '<is><r><t>N</t></r><r><t>O</t></r><rPh><t>x</t></rPh></is>' },
            [7, '000'],
            [1.5, '0.0 "Mbps"'],
            [90 / 86_400, '[h]:mm:ss'],
            [46_450 + 12.5 / 24, 'yyyy\\-mm\\-dd\\ hh:mm'],
            [0.005, '0.0%'],
            { type: 'b', xml: '<v>1</v>' },
          ],
          ['Zürich, 2', '007', 'NO', [1.25, '#,##0.000'], { xml: '<f>60*60</f><v>3600</v>' }],
        ],
      }),
    ],
  ])('reads the same %s', (_, table) => {
    expect(imported({ table }, { epoch }).flows).toEqual(expected);
  });

  it.each([
    [oneFlow(['rate', 'duration'], ['"1,500"', 1]), /^t:2: rate: "1,500" can be 1500 or 1.5/],
    [oneFlow(['rate', 'duration'], ['1.500', 1], ';'), /^t:2: rate: "1.500" can be 1500 or 1.5/],
    [oneFlow(['rate', 'duration'], ['1.500', '0,5'], '\t'), /can be 1500 or 1.5/],
    [oneFlow(['rate', 'duration'], ['1,500', 1]), /"1" stands in a column without a header/],
    [oneFlow(['duration', 'rate', 'deadline'], [1, '1,500', '']), /the row has 7 cells/],
    [oneFlow(['volume', 'deadline'], ['1 GB', '03/04/2027']), /can be 2027-03-04 or 2027-04-03/],
    [oneFlow(['volume', 'deadline'], ['1 GB', 46_451]), /seconds or a spreadsheet's dates/],
    [oneFlow(['volume', 'Deadline (CET)'], ['1 GB', '2027-04-01']), /"CET" is no unit/],
    [oneFlow(['Volume (mb)', 'duration'], [1, 1]), /^t:1: "mb" can be Mb \(bits\) or MB \(bytes\)/],
    [oneFlow(['Rate (GB)', 'duration'], [1, 1]), /"GB" is no unit for the column/],
    [
      oneFlow(['rate', 'duration', 'Max Delai'], [1, 1, 1]),
      /^t:1: unknown column "Max Delai". Did you mean "maxDelay"/,
    ],
    [oneFlow(['rate', 'duration', 'Deadline CET'], [1, 1, 1]), /Did you mean "deadline"/],
    [oneFlow(['rate', 'Bandwidth', 'duration'], [1, 1, 1]), /both give rate/],
    [oneFlow(['rate', 'duration'], ['#REF!', 1]), /spreadsheet error/],
    [oneFlow(['rate', 'duration'], ['"1', 1]), /^t:2: not valid CSV/],
    [oneFlow(['volume', 'deadline'], ['1 GB', '13:00:00']), /a time of day or a time since the epoch/],
    [oneFlow(['rate'], [1]), /links or flows/],
    [oneFlow(['rate', 'Duration (hh:mm:ss)'], ['1 Mbps', 0.0625]), /"0.0625" is not written as h:mm:ss/],
    [oneFlow(['volume', 'Due Date', 'Due Time'], ['1 GB', '2027-03-05', '13:00:00']), /both give deadline/],
    [{ t: `from,to\nf.end,g.start\n\n${clean}` }, /^t:4: a second table starts here/],
    [{ t: `${clean}\nfrom,to,capacity\nNO,007,1 Gbps` }, /^t:5: a second table starts here/],
    [{ t: `${clean}#####,NO,007,1 Mbps,1 s` }, /^t:4: id: the cell holds the spreadsheet error/],
    [{ t: 'id,to,rate,duration\nf,b,1,1' }, /the column "from" is missing/],
    [
      {
        t: workbook({
          S: [
            ['from', 'to', 'rate', 'volume'],
            ['a', 'b', { xml: '<f>A9</f>' }, 9],
          ],
        }),
      },
      /^t\[S\]:2: rate: the formula/,
    ],
    [{ t: workbook({ S: [['from', 'to']] }).slice(0, 200) }, /damaged/],
  ])('refuses case %# with one fault', (files, message) => {
    expect(importFaults(files, { epoch }).split('\n')).toEqual([expect.stringMatching(message)]);
  });

  it('settles two readings by the option, or by the other numbers', () => {
    const rate = (cells, decimal?) => imported(oneFlow(['rate', 'duration'], cells, ';'), { decimal }).flows[0].rate;
    expect([rate(['1,500', 1], 'point'), rate(['1,500', 1], 'comma'), rate(['1.500', 1], 'comma')]).toEqual([
      1500, 1.5, 1500,
    ]);
    expect([rate(['1,500', '0,5']), rate(['1.500', '0.5'])]).toEqual([1.5, 1.5]);
  });

  it('counts lines through a cell that has several, and warns of columns that it does not use', () => {
    const t = 'id,from,to,rate,duration,note\nf,a,b,1 Mbps,1,"two\nlines"\n\ng,a,b,1 Mbps,-1,';
    expect(importFaults({ t })).toMatch(/^t:5: duration: "-1" is negative/);
    expect(imported({ t: t.replace('-1', '1') }).warnings).toMatch(/columns that are not used: "note"/);
  });

  it('refuses times of day whose dates stand in another column', () => {
    const files = oneFlow(
      ['rate', 'duration', 'Start Date', 'Start Time'],
      ['1 Mbps', '1 h', '2027-03-05', '13:00:00'],
    );
    expect(importFaults(files, { epoch: '2027-03-04' })).toMatch(/^t:2: .*dates seem to stand in "Start Date"/);
  });

  it("applies the header's zone to every date, and refuses a time of day that it cannot apply to", () => {
    const files = (deadline) => oneFlow(['volume', 'Deadline (UTC+1)'], ['1 GB', deadline]);
    const midnight = { epoch: '2027-03-04' };
    const deadlines = ['2027-03-04 1300', 'Mar 5 2027'].map(
      (date) => imported(files(date), midnight).flows[0].deadline,
    );
    expect(deadlines).toEqual([12 * 3600, 23 * 3600]);
    expect(importFaults(files('13:00:00'), midnight)).toMatch(/^t:2: .*a time of day in UTC\+1, without its date/);
  });

  it('keeps a name that starts with #, and says so where it may be a comment', () => {
    const t = 'id,from,to,rate,duration\n#1,source,sink,1 Mbps,1 s\n# 2,source,sink,1 Mbps,1 s';
    const { flows, warnings } = imported({ t });
    expect(flows.map(({ id }) => id)).toEqual(['#1', '# 2']);
    expect(warnings).not.toMatch(/comment/);
    expect(imported({ t: t.replace('#1', 'f') }).warnings).toMatch(
      /^t:3: the row that starts with "# 2" is read as data/,
    );
  });

  it('warns of a column whose numbers have no unit', () => {
    const { warnings } = imported(oneFlow(['Rate (Mbps)', 'duration', 'release'], [1, 30, 0]));
    expect(warnings.match(/^.*without a unit.*?\./gm)).toEqual([
      't:2: numbers without a unit in the column "duration" are read in s.',
    ]);
  });

  it('reads a row of units under headers that are merged over it', () => {
    const rows = [
      ['from', 'to', 'rate', 'duration'],
      [null, null, 'Mbps', 'min'],
      ['a', 'b', 1, 2],
    ];
    const t = workbook(
      { rows },
      { after: '<mergeCells><mergeCell ref="A1:A2"/><mergeCell ref="B1:B2"/></mergeCells>' },
    );
    expect(imported({ t }).flows).toMatchObject([{ rate: 1e6, duration: 120 }]);
  });

  it('reads ranges of durations and FEC options, and names flows that have no id', () => {
    const t = 'from,to,rate,Min Duration,Max Duration\na,b,1 Mbps,5,9\na,b,1 Mbps,5,';
    expect(imported({ t }).flows).toMatchObject([
      { id: 'a-b', duration: [5, 9] },
      { id: 'a-b#2', duration: [5, null] },
    ]);
    expect(imported({ t: samples.flows }).flows[0].fec).toEqual([
      { source: 3, parity: 1 },
      { source: 8, parity: 2 },
    ]);
  });

  it('lets a flow with just a start and an end fill the time between them', () => {
    const t = 'Flow,From,To,Rate,Start,End\nf,a,b,1 Mbps,2027-03-04T12:10Z,2027-03-04T12:25Z\ng,a,b,1 Mbps,0.1,0.3';
    expect(imported({ t }, { epoch }).flows).toMatchObject([
      { release: 600, deadline: 1500, duration: 900 },
      { release: 0.1, deadline: 0.3, duration: 0.2 },
    ]);
    expect(importFaults({ t: t.replace('0.3', '0.1') }, { epoch })).toMatch(/^t:3: End: the flow does not end after/);
  });

  it('tells minutes from a minimum', () => {
    const duration = (header, cells) => imported(oneFlow(['rate', ...header], [9600, ...cells])).flows[0].duration;
    expect(duration(['duration_min'], [2])).toBe(120);
    expect(duration(['duration_min', 'duration_max'], [2, 3])).toEqual([2, 3]);
    expect(duration(['Duration min (h)'], ['２'])).toEqual([7200, null]);
  });

  it('fills merged cells, and knows the 1904 calendar', () => {
    const rows = [
      ['id', 'from', 'to', 'volume', 'deadline'],
      ['f', 'a', 'b', '1 GB', [44_989, 'yyyy\\-mm\\-dd\\ hh:mm']],
      ['g', 'a', 'b', '1 GB'],
    ];
    const t = workbook(
      { rows },
      { properties: 'date1904="1"', after: '<mergeCells><mergeCell ref="E2:E3"/></mergeCells>' },
    );
    expect(imported({ t }, { epoch }).flows.map(({ deadline }) => deadline)).toEqual([43_200, 43_200]);
  });
});

describe('a table of links', () => {
  it('gathers the windows of a link', () => {
    expect(imported({ t: samples.links }).links).toEqual([
      {
        from: 'a',
        to: 'b',
        available: [
          { start: 0, end: 240, capacity: 10e6 },
          { start: 360, end: null, capacity: 5e6 },
        ],
      },
      { from: 'b', to: 'a', capacity: 1e6 },
    ]);
    expect(importFaults({ t: samples.links.replace('5,6', '5,3') })).toMatch(/^t:3: the window .* overlaps/);
  });

  it('takes capacity, direction and delay from options', () => {
    const t = 'source,target,Distance (km)\na,b,400';
    expect(importFaults({ t })).toMatch(/^t:2: .*--capacity/);
    expect(imported({ t }, { capacity: 9600 }).warnings).toMatch(/runs one way/);
    expect(imported({ t }, { capacity: 9600, duplex: true, delayFromDistance: true }).links).toEqual([
      { from: 'a', to: 'b', capacity: 9600, duplex: true, delay: 0.002 },
    ]);
  });

  it('reads full duplex, and refuses half', () => {
    const t = 'from,to,capacity,duplex\na,b,1 Gbps,Full';
    expect(imported({ t }).links[0].duplex).toBe(true);
    expect(importFaults({ t: t.replace('Full', 'half') })).toMatch(/^t:2: duplex: expected true or false/);
  });

  it('goes with a table of positions', () => {
    expect(imported({ t: 'Node,Lat,Lon\na,60,5' }).nodes).toEqual([{ id: 'a', x: 5, y: 60 }]);
  });
});
