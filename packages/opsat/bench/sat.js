// The clause-learning core beside logic-solver's MiniSat, and native MiniSat if it is installed. Only solving is timed.
import { spawnSync } from 'node:child_process';
import MiniSat from 'logic-solver/minisat_wrapper.js';
import { seededRandom } from '../dist/core/random.js';
import { Engine } from '../dist/index.js';
import { chosen, list, report, timed } from './measure.js';

function random3Sat(variables, seed) {
  const random = seededRandom(seed);
  return list(Math.round(4.26 * variables), () => {
    const chosen = new Set();
    while (chosen.size < 3) chosen.add(1 + Math.floor(random() * variables));
    return [...chosen].map((variable) => (random() < 0.5 ? variable : -variable));
  });
}

const atMostOne = (lits) => lits.flatMap((a, i) => lits.slice(0, i).map((b) => [-a, -b]));

function pigeonhole(holes) {
  const sits = list(holes + 1, (pigeon) => list(holes, (hole) => 1 + pigeon * holes + hole));
  return [...sits, ...list(holes, (hole) => atMostOne(sits.map((row) => row[hole]))).flat()];
}

/** Colours a random graph with 5 colours, at the density where that stops being possible. */
function colouring(nodes, seed) {
  const random = seededRandom(seed);
  const has = list(nodes, (node) => list(5, (colour) => 1 + 5 * node + colour));
  const edges = has.flatMap((a, i) => has.slice(0, i).flatMap((b) => (random() < 13.4 / nodes ? [[a, b]] : [])));
  return [...has, ...edges.flatMap(([a, b]) => a.map((lit, colour) => [-lit, -b[colour]]))];
}

/** Says that a shift-and-add multiplier gives different results for a · b and b · a. */
function commutativity(bits) {
  const clauses = [[-1]];
  let count = 1;
  const gate = (inputs, compute) => {
    const output = ++count;
    for (let row = 0; row < 1 << inputs.length; row++) {
      const values = inputs.map((_, i) => (row >> i) & 1);
      clauses.push([...inputs.map((input, i) => (values[i] ? -input : input)), compute(...values) ? output : -output]);
    }
    return output;
  };
  const multiply = (a, b) =>
    b.reduce(
      (total, factor, shift) => {
        let carry = 1;
        return total.map((bit, i) => {
          if (i < shift) return bit;
          const inputs = [bit, gate([a[i - shift], factor], (x, y) => x & y), carry];
          carry = gate(inputs, (x, y, z) => x + y + z > 1);
          return gate(inputs, (x, y, z) => x ^ y ^ z);
        });
      },
      list(bits, () => 1),
    );
  const [a, b] = list(2, () => list(bits, () => ++count));
  const [left, right] = [multiply(a, b), multiply(b, a)];
  const differences = left.map((bit, i) => gate([bit, right[i]], (x, y) => x ^ y));
  return [...clauses, differences];
}

const variablesOf = (clauses) => clauses.flat().reduce((most, lit) => Math.max(most, Math.abs(lit)), 0);

const solvers = {
  OpSat(clauses) {
    const engine = new Engine();
    const lits = list(variablesOf(clauses), () => engine.newBool());
    const posted = clauses.map((clause) => clause.map((lit) => lits[Math.abs(lit) - 1] ^ Number(lit < 0)));
    for (const clause of posted) engine.addClause(clause);
    const run = timed(() => engine.search() === 'satisfiable');
    if (run.result && !posted.every((clause) => clause.some((lit) => engine.isTrue(lit))))
      throw new Error('Wrong model');
    return run;
  },
  'logic-solver'(clauses) {
    const solver = new MiniSat();
    for (const clause of clauses) solver.addClause(clause);
    return timed(() => solver.solve());
  },
  'native MiniSat'(clauses) {
    const input = `p cnf ${variablesOf(clauses)} ${clauses.length}\n${clauses.map((clause) => `${clause.join(' ')} 0\n`).join('')}`;
    const { status, stdout } = spawnSync('minisat', ['-no-pre'], { input, encoding: 'utf8' });
    return stdout ? { result: status === 10, seconds: Number(/CPU time\s*: (\S+)/.exec(stdout)[1]) } : undefined;
  },
};

const families = {
  'random 3-SAT, 200 variables': list(20, (i) => random3Sat(200, i + 1)),
  'random 3-SAT, 225 variables': list(8, (i) => random3Sat(225, i + 101)),
  'random 3-SAT, 250 variables': list(4, (i) => random3Sat(250, i + 201)),
  'pigeonhole, 7 to 9 holes': [7, 8, 9].map(pigeonhole),
  '5-colouring, 70 nodes': list(6, (i) => colouring(70, i + 1)),
  'multiplier commutes, 6 to 8 bits': [6, 7, 8].map(commutativity),
};

report(
  Object.entries(families)
    .filter(([family]) => chosen(family))
    .map(([family, formulas]) => {
      const seconds = {};
      for (const clauses of formulas) {
        const runs = Object.entries(solvers)
          .map(([name, solve]) => [name, solve(clauses)])
          .filter(([, run]) => run);
        if (runs.some(([, run]) => run.result !== runs[0][1].result))
          throw new Error(`The verdicts differ on ${family}`);
        for (const [name, run] of runs) seconds[name] = (seconds[name] ?? 0) + run.seconds;
      }
      const ratios = Object.keys(seconds)
        .slice(1)
        .map((name) => [`÷ ${name}`, seconds.OpSat / seconds[name]]);
      return { family, formulas: formulas.length, ...seconds, ...Object.fromEntries(ratios) };
    }),
);
