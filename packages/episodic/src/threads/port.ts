/** One end of a line between two threads. Messages are plain data. */
export interface Port {
  postMessage(message: unknown): void;
  onMessage(listener: (message: unknown) => void): void;
}

/** A worker thread, as the thread that started it sees it. One that dies just falls silent. */
export interface WorkerHandle extends Port {
  terminate(): void;
}

export interface Workers {
  /** How many to start beside the calling thread, if the problem is not solved at once. */
  readonly count: number;
  /** Starts a thread that calls `serve`. */
  readonly start: () => WorkerHandle;
  /** Plain data from which that thread builds the same problem. Its states must be plain data too. */
  readonly task: unknown;
}
