import { formatFault, InputError, type MissionInput, toMission, toObservation, toPlan } from '@amundsen/formats';
import {
  type Clock,
  type ConfigurationChange,
  type Execution,
  executePlan,
  type Mission,
  type Notice,
  type Observation,
  type Plan,
} from '@amundsen/network';
import { requireLimits } from './options.js';
import { asInputError, instantOf } from './replan.js';

/** An `Observation` whose quantities may carry units, or a line of JSON that holds one. */
type ObservationInput = Observation | Record<string, unknown> | string;

export interface ExecuteOptions {
  /** Such as `realClock()`. Without one, time jumps to the next change once the next observation is known to be later. */
  clock?: Clock;
  /** Where the run begins, in seconds or with a unit. Default: the clock's time, or 0. */
  now?: number | string;
  /** A faulty one gets a notice, and the run goes on. */
  observations?: Iterable<ObservationInput> | AsyncIterable<ObservationInput>;
  /** Called with each start, reroute and stop. The run waits for a promise that it returns. */
  onChange?: (change: ConfigurationChange) => unknown;
  /** Called with what became of each observation. */
  onNotice?: (notice: Notice) => unknown;
  /** In seconds, for each replan. Default 2. */
  timeLimit?: number;
  seed?: number;
  /** Ends the run where it is. Flows that are running get no stop. */
  signal?: AbortSignal;
}

/**
 * Dispatches a plan. It absorbs what the control network has slack for, and otherwise replans and goes on. Rejects with
 * an `InputError` if the plan fails its check against the mission.
 */
export async function execute(input: MissionInput, plan: Plan, options: ExecuteOptions = {}): Promise<Execution> {
  const { clock, observations: source = [], onChange, onNotice, timeLimit, seed, signal } = options;
  requireLimits(options);
  const now = instantOf(options.now ?? clock?.now() ?? 0);
  const mission = toMission(input);
  const read = (item: ObservationInput): Observation | Error => attempt(() => toObservation(item, mission));
  const observations = Symbol.asyncIterator in source ? mapAsync(source, read) : Array.from(source, read);
  const settings = { clock, now, observations, onChange, onNotice, timeLimit, seed, signal, faultOf };
  return executePlan(mission, toPlan(plan), settings).catch(asInputError);
}

function faultOf(mission: Mission): string | undefined {
  const result = attempt(() => toMission(mission));
  // The user wrote an observation, so its position in the mission would mean nothing.
  return result instanceof InputError
    ? result.faults.map(({ cause, suggestion }) => formatFault({ cause, suggestion })).join('\n')
    : undefined;
}

function attempt<Value>(read: () => Value): Value | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Unlike a generator, it passes `return` on to the source even while a read is open. */
function mapAsync<From, To>(source: AsyncIterable<From>, convert: (item: From) => To): AsyncIterable<To> {
  return {
    [Symbol.asyncIterator]() {
      const iterator = source[Symbol.asyncIterator]();
      return {
        next: () => iterator.next().then((step) => (step.done ? step : { value: convert(step.value) })),
        return: async () => {
          await iterator.return?.();
          return { done: true, value: undefined };
        },
      };
    },
  };
}
