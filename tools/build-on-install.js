// The `prepare` script. npm installs from a git URL by cloning, running this and packing the root's `files`, but it
// knows nothing of the workspace. Under pnpm, which also runs it after each install, there is nothing to do.
import { basename } from 'node:path';
import { pnpm } from './workspace.js';

// The user agent would not tell: npm inherits that of a pnpm which runs it.
if (!basename(process.env.npm_execpath ?? '').startsWith('pnpm') && !process.env.AMUNDSEN_PREPARING) {
  Object.assign(process.env, { AMUNDSEN_PREPARING: '1', CI: 'true', TURBO_TELEMETRY_DISABLED: '1' });
  // Standard output belongs to npm, as in `npm pack --json`.
  const stdio = ['ignore', process.stderr, process.stderr];
  pnpm(['install', '--frozen-lockfile', '--prod=false', '--reporter=append-only'], { stdio });
  pnpm(['exec', 'turbo', 'run', 'build', '--filter=@amundsen/cli', '--output-logs=errors-only'], { stdio });
}
