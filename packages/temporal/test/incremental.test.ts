import { deepStrictEqual, ok } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TemporalNetwork } from '../src/index.js';
import { allPairs, boundsOf, broken } from './oracle.js';

const N = 7;
const event = fc.nat(N - 1);
const bounds = fc
  .tuple(fc.integer({ min: -12, max: 8 }), fc.integer({ min: -1, max: 25 }), fc.nat(5))
  .map(([min, width, open]) => ({ min: open === 0 ? -Infinity : min, max: open === 1 ? Infinity : min + width }));
const edit = fc.record({
  kind: fc.constantFrom('add', 'add', 'add', 'update', 'update', 'remove', 'checkpoint', 'rollback', 'release'),
  from: event,
  to: event,
  bounds,
  pick: fc.nat(),
  ask: fc.boolean(),
});

// The oracle counts in integers, and the network sees them divided or multiplied.
test.each([
  ['integers', (x) => x],
  ['tenths', (x) => x / 10],
  ['thousandths', (x) => x / 1000],
  ['integers near 1e15', (x) => x * 40_000_000_000_001],
])('any sequence of edits agrees with Floyd-Warshall: %s', (_, scale) => {
  const seen = { consistent: 0, conflicts: 0, recovered: 0, rollbacks: 0 };
  const scaled = ({ min, max }) => ({ min: scale(min), max: scale(max) });

  function compare(network, model, source) {
    const d = allPairs(N, model);
    deepStrictEqual(network.isConsistent(), d !== null);
    if (d === null) {
      const { reasons, labels, excess } = network.conflict();
      const cycle = reasons.map(({ constraint, bound }) => ({
        constraint: model.find(({ handle }) => handle === constraint),
        bound,
      }));
      const parts = boundsOf(cycle);
      deepStrictEqual(allPairs(N, parts), null);
      for (const at of parts.keys()) ok(allPairs(N, parts.toSpliced(at, 1)));
      deepStrictEqual(labels, [...new Set(reasons.map(({ constraint }) => constraint.label))]);
      ok(excess > 0);
      return false;
    }
    const from = network.hasEvent(source) ? source : 0;
    for (const to of network.events()) {
      deepStrictEqual([network.earliest(to), network.latest(to)], [scale(0 - d[to][0]), scale(d[0][to])]);
      deepStrictEqual(network.bounds(from, to), scaled({ min: 0 - d[to][from], max: d[from][to] }));
      for (const bound of ['min', 'max']) {
        const chain = network.explain(from, to, bound);
        const sum = chain?.reduce(
          (sum, step) => sum + (step.bound === bound ? 1 : -1) * step.constraint[step.bound],
          0,
        );
        const value = network.bounds(from, to)[bound];
        ok(chain === null ? !Number.isFinite(value) : Math.abs(sum - value) < 1e-9);
      }
    }
    deepStrictEqual(broken(network.constraints(), network.schedule(), 1e-9), []);
    return true;
  }

  const property = fc.property(fc.array(edit, { maxLength: 60, size: 'max' }), event, (edits, source) => {
    const network = new TemporalNetwork<number, number>(0);
    const saved = [];
    let model = [];
    let wasConsistent = true;
    for (const [label, { kind, from, to, bounds, pick, ask }] of edits.entries()) {
      const at = pick % model.length;
      const depth = pick % saved.length;
      if (kind === 'add') {
        model = [...model, { from, to, ...bounds, handle: network.add({ from, to, ...scaled(bounds), label }) }];
      } else if (kind === 'update' && model.length > 0) {
        network.update(model[at].handle, scaled(bounds));
        model = model.with(at, { ...model[at], ...bounds });
      } else if (kind === 'remove' && model.length > 0) {
        network.remove(model[at].handle);
        model = model.toSpliced(at, 1);
      } else if (kind === 'checkpoint') {
        saved.push({ checkpoint: network.checkpoint(), model, events: network.events() });
      } else if (kind === 'rollback' && saved.length > 0) {
        network.rollback(saved[depth].checkpoint);
        model = saved[depth].model;
        deepStrictEqual(network.events(), saved[depth].events);
        saved.length = depth + 1;
        seen.rollbacks++;
      } else if (kind === 'release' && saved.length > 0) {
        network.release(saved[depth].checkpoint);
        saved.length = depth;
      }
      if (!ask) continue;
      const consistent = compare(network, model, source);
      seen[consistent ? 'consistent' : 'conflicts']++;
      if (consistent && !wasConsistent) seen.recovered++;
      wasConsistent = consistent;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(50);
});
