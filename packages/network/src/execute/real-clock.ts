import type { Clock } from './types.js';

/** In milliseconds. A timer of 2^31 ms or more would fire at once. */
const LONGEST_TIMER = 2 ** 30;

/** A clock that reads `now` when it is made, and then runs `speed` times as fast as real time. */
export function realClock({ now = 0, speed = 1 }: { now?: number; speed?: number } = {}): Clock {
  if (!(speed > 0 && speed < Infinity)) throw new RangeError('The speed of a clock must be above 0.');
  const since = performance.now();
  const read = (): number => now + (speed * (performance.now() - since)) / 1000;
  return {
    now: read,
    async sleepUntil(time, signal) {
      while (read() < time && !signal.aborted) {
        await sleep(Math.min((1000 * (time - read())) / speed, LONGEST_TIMER), signal);
      }
    },
  };
}

function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, milliseconds);
    signal.addEventListener('abort', wake);
  });
}
