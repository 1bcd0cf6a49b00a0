import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { backbone, oversubscribed } from './backbone.js';
import { jobShop } from './job-shop.js';
import { mesh } from './mesh.js';

/** Each gives the text of a file. */
export const GENERATORS = {
  backbone: (size, seed) => JSON.stringify(backbone(size, seed).mission),
  oversubscribed: (size, seed) => JSON.stringify(oversubscribed(size, seed)),
  mesh: (size, seed) => JSON.stringify(mesh(size, seed)),
  'job-shop': jobShop,
} satisfies Record<string, (size: number, seed: number) => string>;

export type Family = keyof typeof GENERATORS;

export interface Recipe {
  family: Family;
  size: number;
  seed: number;
}

export function nameOf({ family, size, seed }: Recipe): string {
  return `${family}-${size}-${seed}`;
}

/** Writes the input into `out`, where it stays for a closer look, and gives its path. */
export function writeInput(recipe: Recipe, out: string): string {
  mkdirSync(join(out, 'inputs'), { recursive: true });
  const file = join(out, 'inputs', `${nameOf(recipe)}.${recipe.family === 'job-shop' ? 'txt' : 'json'}`);
  writeFileSync(file, GENERATORS[recipe.family](recipe.size, recipe.seed));
  return file;
}
