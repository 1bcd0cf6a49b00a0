// Prints the table of docs/temporal.md or, with --json, its figures.
import { measureControllability, measureDispatch, measureEdits, measureLoad } from './measure.js';

const load = measureLoad();
const edits = [false, true].flatMap((withTimes) =>
  Object.entries({ chains: 100, random: Infinity }).map(([shape, reach]) => ({
    shape,
    question: withTimes ? 'latest' : 'isConsistent',
    ...measureEdits({ reach, withTimes }),
  })),
);
const dispatch = measureDispatch();
const controllability = measureControllability();

if (process.argv.includes('--json')) {
  console.log(JSON.stringify({ edits, load, dispatch, controllability }));
} else {
  const round = (value) => Number(value.toPrecision(2)).toLocaleString('en');
  console.log(
    '| Network | Question after each edit | Mean edit | Bellman-Ford | Ratio |\n| --- | --- | --- | --- | --- |',
  );
  for (const { shape, question, editMs, scratchMs, speedup } of edits) {
    console.log(
      `| ${shape} | \`${question}\` | ${round(1000 * editMs)} µs | ${round(scratchMs)} ms | ${round(speedup)} |`,
    );
  }
  console.log('\n| Task | Events | Constraints | Result |\n| --- | --- | --- | --- |');
  console.log(
    `| Load, and find all times | 100,000 | 500,000 | ${round(load.loadMs)} ms; ${round(load.peakMB)} MB for the process |`,
  );
  console.log(`| Dispatch | 2,000 | 10,000 | ${round(dispatch.eventMs)} ms an event |`);
  console.log(`| Dynamic controllability, 199 contingent | 2,000 | 10,199 | ${round(controllability.checkMs)} ms |`);
}
