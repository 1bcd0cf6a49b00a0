import { Random, range } from './random.js';

/** A square job shop in the OR-Library's format: random routes, and durations from 1 to 99. */
export function jobShop(size: number, seed: number): string {
  const random = new Random(seed);
  const job = (): string[] => random.shuffled(range(size)).map((machine) => `${machine} ${random.integer(1, 99)}`);
  return `${size} ${size}\n${range(size)
    .map(() => `${job().join(' ')}\n`)
    .join('')}`;
}
