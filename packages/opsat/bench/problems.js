import { seededRandom } from '../dist/core/random.js';
import { allDifferent, circuit, element, Model, sum } from '../dist/index.js';
import { list } from './measure.js';

export function pigeons(count, values) {
  const model = new Model();
  model.require(allDifferent(list(count, (i) => model.int(`x${i}`, values))));
  return model;
}

export function queens(count) {
  const model = new Model();
  const rows = list(count, (i) => model.int(`q${i}`, 0, count - 1));
  for (const slope of [0, 1, -1]) model.require(allDifferent(rows.map((row, i) => row.plus(slope * i))));
  return model;
}

/** Cities at random in a square. */
export function tour(count, seed) {
  const random = seededRandom(seed);
  const cities = list(count, () => [1000 * random(), 1000 * random()]);
  const model = new Model();
  const next = list(count, (i) => model.int(`next${i}`, 0, count - 1));
  model.require(circuit(next));
  model.minimize(
    sum(
      cities.map(([x, y], i) =>
        element(
          cities.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))),
          next[i],
        ),
      ),
    ),
  );
  return model;
}

/** A dense program that is feasible and bounded. */
export function linearProgram(size, seed) {
  const random = seededRandom(seed);
  const model = new Model();
  const xs = list(size, (j) => model.real(`x${j}`, 0));
  for (let i = 0; i < size; i++)
    model.require(
      sum(
        xs,
        list(size, () => random() - 0.3),
      ).le(1 + 10 * random()),
    );
  model.require(sum(xs).le(10 * size));
  model.maximize(sum(xs, list(size, random)));
  return model;
}

/** Pigeons kept apart pair by pair, which no propagation sees through. */
export function pairwisePigeons(count, spacing) {
  const model = new Model();
  const xs = list(count, (i) => model.int(`x${i}`, 0, (count - 1) * spacing - 1));
  for (const [i, x] of xs.entries()) {
    for (const y of xs.slice(0, i))
      model.require(
        x
          .plus(spacing + i)
          .le(y)
          .or(y.plus(spacing + i).le(x)),
      );
  }
  return model;
}

/** Bounds that chase each other one step at a time, behind a decision. */
export function creepingBounds() {
  const model = new Model();
  const [x, y, z] = ['x', 'y', 'z'].map((name) => model.int(name, 0, 1e12));
  const one = model.int('one', 1, 2);
  model.require(model.bool('excused').or(x.times(one).lt(y).and(y.plus(z).le(x))));
  return model;
}
