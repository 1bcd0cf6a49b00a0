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
