import type { Fault, Progress } from 'amundsen';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Answer, Job, Order, Reply } from './protocol.js';

export interface Planner {
  /** From a change until its answer. */
  busy: boolean;
  progress?: Progress;
  /** The latest that there was for this file, even if the text has had errors since. */
  answer?: Answer;
  errors: readonly Fault[];
  warnings: readonly Fault[];
  /** Ends the search, which then answers with the best that it has. */
  stop(): void;
}

/** Typing must pause for this many milliseconds before a search begins. */
const PAUSE = 300;
const NO_FAULTS = { errors: [], warnings: [] };

/** Solves the job in a Web Worker, and again whenever it changes. */
export function usePlanner(job: Job): Planner {
  const idle = useRef<Worker | undefined>(undefined);
  const stop = useRef(() => {});
  const [heard, setHeard] = useState<{ job: Job; progress: Progress }>();
  const [done, setDone] = useState<{ job: Job } & Pick<Planner, 'answer' | 'errors' | 'warnings'>>();

  useEffect(() => {
    const worker = idle.current ?? new Worker('worker.js', { type: 'module' });
    const send = (order: Order): void => worker.postMessage(order);
    const finish = ({ answer, errors, warnings }: Pick<Planner, 'answer' | 'errors' | 'warnings'>): void =>
      setDone((old) => ({
        job,
        errors,
        warnings,
        answer: answer ?? (old?.job.file === job.file ? old.answer : undefined),
      }));
    idle.current = worker;
    worker.onerror = () => {
      idle.current = undefined;
      finish({
        ...NO_FAULTS,
        errors: [{ cause: 'the planner could not run. The playground must be served over HTTP' }],
      });
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data.type === 'progress') return setHeard({ job, progress: data.progress });
      idle.current = worker;
      finish(data);
    };
    let started = false;
    const start = (): void => {
      if (started) return;
      started = true;
      idle.current = undefined;
      send({ type: 'solve', job });
    };
    const timer = setTimeout(start, done?.job.file === job.file && done.job.text !== job.text ? PAUSE : 0);
    stop.current = () => {
      start();
      send({ type: 'stop' });
    };
    return () => {
      clearTimeout(timer);
      // Nobody waits for the answer to an old job, and ending its worker is the quickest way to be rid of it.
      if (idle.current !== worker) worker.terminate();
    };
  }, [job]);

  const { answer, errors, warnings } = done?.job.file === job.file ? done : { ...NO_FAULTS, answer: undefined };
  const progress = heard?.job === job ? heard.progress : undefined;
  return { busy: done?.job !== job, progress, answer, errors, warnings, stop: () => stop.current() };
}
