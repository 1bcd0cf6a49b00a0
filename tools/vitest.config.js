import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // No test asserts a time: this only ends one that hangs, on a machine of any speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Other workspace packages are tested as built, which is how users get them.
    server: { deps: { external: [/\/dist\//] } },
  },
});
