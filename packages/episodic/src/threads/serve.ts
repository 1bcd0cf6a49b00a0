import { auto } from '../auto/auto.js';
import type { Problem } from '../model/problem.js';
import { Blackboard } from '../search/blackboard.js';
import { Clock } from '../search/clock.js';
import { searchOn } from '../search/setup.js';
import { Mirror } from './mirror.js';
import type { Port } from './port.js';
import type { Briefing } from './team.js';

/** The life of a worker thread: builds the problem from the task that it is sent, and searches until it is ended. */
export function serve(port: Port, build: (task: unknown) => Problem): void {
  let mirror: Mirror<unknown> | undefined;
  port.onMessage(async (message) => {
    if (mirror) return mirror.receive(message);
    const { task, seed, thread, threads, since, limit } = message as Briefing;
    const problem = build(task);
    const board = new Blackboard(problem);
    const clock = new Clock(since - performance.timeOrigin, limit);
    const line = new Mirror(board, port);
    mirror = line;
    await clock.run(
      auto(searchOn(problem, board, clock, seed, thread, threads)),
      () => board.settled,
      () => line.send(false),
    );
    line.send(true);
  });
}
