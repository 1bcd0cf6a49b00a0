import { type Port, type Problem, type SchedulingModel, schedulingProblem, serve } from '@amundsen/episodic';
import { type Mission, missionProblem } from '@amundsen/network';

/** What a worker is sent: valid, plain data. */
export type Task = { kind: 'mission'; mission: Mission } | { kind: 'scheduling'; model: SchedulingModel };

/** Call this in a thread that `startWorker` has started, with the line to its parent. */
export function runWorker(port: Port): void {
  serve(port, (task) => problemOf(task as Task));
}

function problemOf(task: Task): Problem {
  return task.kind === 'mission' ? missionProblem(task.mission) : schedulingProblem(task.model);
}
