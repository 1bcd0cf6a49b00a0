import { auto } from './auto/auto.js';
import { learning } from './learning/learning.js';
import type { Engine } from './search/engine.js';

export type EngineName = 'auto' | 'learning' | 'cdito' | 'ito';

/** Each is loaded when it is asked for, so that a run pays only for its own. */
export const ENGINES: Partial<Record<EngineName, () => Promise<Engine>>> = {
  auto: async () => auto,
  learning: async () => learning,
  cdito: async () => (await import('./cdes/engines.js')).cdito,
  ito: async () => (await import('./cdes/engines.js')).ito,
};
