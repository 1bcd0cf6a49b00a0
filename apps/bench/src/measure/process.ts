import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { Measurement } from '../suite.js';

const PROBE = new URL('./usage-probe.js', import.meta.url).href;

export interface Finished {
  usage: Pick<Measurement, 'seconds' | 'cpuSeconds' | 'megabytes'>;
  stdout: string;
  /** Set if it printed nothing, or its exit status is none of those expected. */
  fault?: string;
}

/** Measures a whole Node process, from before it starts until it has gone. */
export async function runNode(args: string[], expected: readonly number[], killAfter = Infinity): Promise<Finished> {
  const began = performance.now();
  const child = spawn(process.execPath, ['--import', PROBE, ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    timeout: 1000 * killAfter < 2 ** 31 ? Math.ceil(1000 * killAfter) : undefined,
    killSignal: 'SIGKILL',
  });
  const kill = (): boolean => child.kill('SIGKILL');
  process.on('exit', kill);
  const streams = Promise.all(child.stdio.slice(1).map((stream) => text(stream as Readable)));
  const [code, signal] = await once(child, 'close');
  const seconds = (performance.now() - began) / 1000;
  process.off('exit', kill);
  const [stdout, stderr, usage] = await streams;
  const complaint = /^\w*error:.*$/im.exec(stderr)?.[0] ?? `It ended with ${signal ?? `status ${code}`}.`;
  return {
    usage: { seconds, ...JSON.parse(usage || '{}') },
    stdout,
    fault: stdout && expected.includes(code) ? undefined : complaint,
  };
}
