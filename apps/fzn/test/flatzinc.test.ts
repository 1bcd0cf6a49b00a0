import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../src/run.js';

async function output(text, settings = {}) {
  let printed = '';
  await run(text, settings, (more) => {
    printed += more;
  });
  return printed;
}

function command(text, ...flags) {
  const folder = mkdtempSync(join(tmpdir(), 'fzn-'));
  writeFileSync(join(folder, 'model.fzn'), text);
  const result = spawnSync('node', [join(import.meta.dirname, '../bin/fzn-opsat.js'), ...flags], {
    cwd: folder,
    encoding: 'utf8',
  });
  rmSync(folder, { recursive: true });
  return result;
}

const count = (printed) => printed.split('----------').length - 1;
const X = 'var 1..5: x :: output_var;\n';

test('the example in the README prints what it shows', () => {
  const readme = readFileSync(new URL('../README.md', import.meta.url), 'utf8');
  const [, model, printed] = /```flatzinc\n(.*?)```.*?```text\n(.*?)```/s.exec(readme);
  expect(command(model, 'model.fzn').stdout).toBe(printed);
});

test('every kind of value is shown as FlatZinc writes it', async () => {
  const text = `predicate mine(array [int] of var int: x); % ignored
    array [1..2] of int: c = [0x10, -0o7];
    var bool: b :: output_var :: mzn_path("a;b") = true;
    var 2.0..2.0: f :: output_var;
    var {-7, 3}: x;
    array [1..2] of var int: a :: output_array([0..0, 1..2]) = [x, 4];
    constraint int_eq(a[1], c[2]);
    solve satisfy;`;
  expect(await output(text)).toBe('b = true;\nf = 2.0;\na = array2d(0..0, 1..2, [-7, 4]);\n----------\n');
});

test('-a and -n list solutions, and only a full list is marked complete', async () => {
  const [all, some] = [
    await output(`${X}solve satisfy;`, { all: true }),
    await output(`${X}solve satisfy;`, { count: 2 }),
  ];
  expect([count(all), all.endsWith('==========\n'), count(some), some.includes('=====')]).toEqual([5, true, 2, false]);
  expect(await output('var 0.0..1.0: f :: output_var; solve satisfy;', { all: true })).not.toContain('=====');
});

test('search annotations are followed, unless the search is free', async () => {
  const text = `${X}solve :: seq_search([int_search([x], input_order, indomain_max, complete)]) satisfy;`;
  expect([await output(text), await output(text, { free: true })]).toEqual([
    'x = 5;\n----------\n',
    'x = 1;\n----------\n',
  ]);
});

test('an optimisation shows its last solution, or with -a each better one', async () => {
  expect(await output(`${X}solve maximize x;`)).toBe('x = 5;\n----------\n==========\n');
  expect(count(await output(`${X}solve maximize x;`, { all: true }))).toBeGreaterThan(1);
  expect(await output(`${X}solve maximize x;`, { count: 1 })).toBe('x = 1;\n----------\n');
});

test.each([
  ['an empty domain', 'var 3..1: x; solve satisfy;', '=====UNSATISFIABLE====='],
  ['an empty set', 'var {}: x; solve minimize x;', '=====UNSATISFIABLE====='],
  ['a value outside its domain', 'var 1..2: x = 3; solve satisfy;', '=====UNSATISFIABLE====='],
  ['a float without a bound', 'var float: x; solve minimize x;', '=====UNBOUNDED====='],
  [
    'an integer that constraints bound',
    'var int: x; constraint int_times(x, x, 50); solve satisfy;',
    '=====UNSATISFIABLE=====',
  ],
  [
    'an integer that a table bounds',
    'var int: x :: output_var; var int: y; constraint opsat_table([y, x], [9, 2, 1, 5]); solve maximize x;',
    'x = 5;\n----------\n==========',
  ],
  [
    'an integer that a circuit bounds',
    'var int: x :: output_var; var int: y; constraint opsat_circuit([x, y], 1); solve maximize x;',
    'x = 2;\n----------\n==========',
  ],
  [
    'an integer that a power bounds',
    'var -3..2: b; var 0..3: e; var int: x :: output_var; constraint int_pow(b, e, x); solve minimize x;',
    'x = -27;\n----------\n==========',
  ],
  [
    'an integer that a maximum bounds',
    'var int: x; var int: m :: output_var; constraint int_le(4, x); constraint int_max(x, 1, m); solve minimize m;',
    'm = 4;\n----------\n==========',
  ],
  [
    'a division by an integer',
    'var 0..9: n :: output_var; var float: f; var 2.5..9.0: q; constraint int2float(n, f); constraint float_div(11.0, f, q); solve maximize n;',
    'n = 4;\n----------\n==========',
  ],
  [
    'an integer beyond 32 bits',
    'var int: x :: output_var; constraint int_le(9000000000, x); solve minimize x;',
    'x = 9000000000;\n----------\n==========',
  ],
  [
    'a solution beyond the range searched',
    'var int: x; constraint int_div(x, 100000, 100000); solve satisfy;',
    '=====UNKNOWN=====',
  ],
  [
    'definitions in a cycle',
    'var bool: a; var bool: b; constraint bool_not(a, b) :: defines_var(b); constraint bool_eq_reif(b, true, a) :: defines_var(a); solve satisfy;',
    '=====UNSATISFIABLE=====',
  ],
  [
    'a lookup out of range',
    'var 3..4: i; var float: f; constraint array_float_element(i, [1.5, 2.5], f) :: defines_var(f); solve satisfy;',
    '=====UNSATISFIABLE=====',
  ],
])('%s gets the right verdict', async (_, text, verdict) => {
  expect(await output(text)).toContain(verdict);
});

test('no optimum is claimed for an integer that nothing bounds', async () => {
  expect(await output('var int: x :: output_var; solve maximize x;')).toMatch(
    /^x = \d+;\n-+\n% Nothing bounds x[^=]*$/,
  );
});

test('a long chain of definitions is solved', async () => {
  const links = Array.from({ length: 5000 }, (_, i) => 5000 - i);
  const text = `${links.map((i) => `var bool: b${i};`).join('')} var bool: b0 :: output_var;
    ${links.map((i) => `constraint bool_xor(b${i - 1}, true, b${i}) :: defines_var(b${i});`).join('')}
    constraint bool_eq(b5000, true); solve satisfy;`;
  expect(await output(text)).toContain('b0 = true');
});

test.each([
  ['', 1, 'Expected a solve item, not the end of the file'],
  [`${X}constraint int_le(x, 3)\nsolve satisfy;`, 3, "Expected ';', not 'solve'"],
  [`${X}constraint int_le(x, [3`, 2, "Expected ',' or ']', not the end of the file"],
  [`${X}constraint int_le(x, y);\nsolve satisfy;`, 2, 'y is not declared'],
  [`${X}constraint int_le(x);\nsolve satisfy;`, 2, 'int_le takes 2 arguments, not 1'],
  [`${X}constraint int_le(x, 1.5);\nsolve satisfy;`, 2, 'Argument 2 of int_le must be one integer'],
  [`${X}constraint int_lin_le([1, 2], [x], 3);\nsolve satisfy;`, 2, 'A sum of 1 items cannot have 2 weights'],
  [`${X}constraint int_le(x, 9007199254740993);\nsolve satisfy;`, 2, '9007199254740993 is beyond the safe integers'],
  [`${X}${X}solve satisfy;`, 2, 'x is declared twice'],
  [`${X}array [1..2] of int: a = [1];\nsolve satisfy;`, 2, 'a needs 2 elements'],
  [`${X}solve satisfy;\n$`, 3, 'Unexpected character "$"'],
  ['var float: f;\nconstraint float_sin(f, f);\nsolve satisfy;', 2, 'The constraint float_sin is not supported'],
  ['var float: f;\nconstraint float_times(f, f, f);\nsolve satisfy;', 2, 'A product of two reals is not supported'],
  [
    'var float: f;\nconstraint float_div(1.0, f, f);\nsolve satisfy;',
    2,
    'Division by a float variable is not supported',
  ],
  ['var float: f;\nconstraint float_le(f, nan);\nsolve satisfy;', 2, 'nan is not declared'],
])('%j is refused with its line', async (text, line, message) => {
  await expect(output(text)).rejects.toMatchObject({ line, message });
});

test('the command takes the standard flags, and reports faults in one line', () => {
  const solved = command(`${X}solve maximize x;`, '-a', '-f', '-s', '-r', '7', '-t', '100000', '-n', '9', 'model.fzn');
  expect(solved.stdout).toMatch(/==========\n.*%%%mzn-stat: objective=5\n.*%%%mzn-stat-end\n$/s);
  expect(command(`${X}solve satisfy;`, '-t', '1', 'model.fzn').stdout).toBe('=====UNKNOWN=====\n');
  expect(command(`${X}oops;`, 'model.fzn')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^model.fzn:2: Expected .*\n$/),
  });
  const huge = 'var 0..4000000000000000: x; constraint int_lin_le([1000], [x], 5); solve satisfy;';
  expect(command(huge, 'model.fzn').stderr).toMatch(/^model.fzn: A sum can reach .*safe integers.*\n$/);
  expect(command('', '-t', 'soon', 'model.fzn').stderr).toBe('fzn-opsat: -t takes a whole number, not soon\n');
});
