import type { Window } from '../model/domain.js';
import type { Work } from '../model/work.js';
import type { Search } from '../search/engine.js';
import { Annealing } from './annealing.js';
import { Completion } from './completion.js';
import { compress } from './compression.js';
import type { Workspace } from './workspace.js';

/** The work for each episode that a round needs to show how deep its basin is. */
const SAMPLE = 4000;
/**
 * The greedy pass moves forward in time, and after each batch works for a while on what it has missed. There is then
 * nothing later to disturb, and the profiles change near their ends, which is cheap.
 */
const BATCH = 250;
const BATCH_WORK = 25_000;

/**
 * The repair engine: places episodes greedily, then lifts and re-places around what did not fit. It finds and
 * improves solutions, and proves nothing. Given bookings to keep, it stops once the harm is mended as far as it can be.
 */
export function* repair<State>(space: Workspace<State>, search: Search<State>): Work {
  const { problem, board } = search;
  const { schedule } = space;
  const completion = new Completion(space);
  yield* placeGreedily(space, completion, search.thread > 0 ? 0.3 : 0);
  for (completion.survey(); completion.waiting.size > 0; completion.survey()) {
    yield* completion.run(20_000 + problem.episodes.length);
    if (board.best && completion.waiting.size > 0) schedule.load(board.best.placements);
  }
  board.offer(space.solution());
  if (problem.objective === 'utility') yield* raiseUtility(space, search);
  else if (space.kept.length === 0) yield* compress(space, completion, search);
}

function* placeGreedily<State>(space: Workspace<State>, completion: Completion<State>, noise: number): Work {
  const { problem, schedule, windows, kept } = space;
  const required: number[] = [];
  const optional: number[] = [];
  const urgency = new Float64Array(problem.episodes.length);
  problem.episodes.forEach((episode, index) => {
    (episode.optional ? optional : required).push(index);
    if (episode.optional) return;
    const { earliestStart, latestStart, duration } = windows.alone(index) as Window;
    // Without a deadline, the longest chain still to come goes first.
    urgency[index] =
      latestStart < Infinity
        ? (earliestStart + latestStart) / 2 - noise * space.random() * duration
        : Number.MAX_SAFE_INTEGER - space.bounds.tail[episode.start];
  });
  for (const episode of kept.length > 0 ? [...required, ...optional] : []) {
    const booking = kept[episode];
    if (booking && space.admits(episode, booking)) schedule.place(episode, booking);
  }
  for (const [i, episode] of required.sort((a, b) => urgency[a] - urgency[b]).entries()) {
    if (i % BATCH === 0) {
      yield* completion.run(BATCH_WORK);
      completion.waiting.clear();
    }
    if (space.due) yield space.spent();
    if (schedule.bookings[episode]) continue;
    const booking = problem.objective === 'makespan' ? space.fitEarliest(episode, noise) : space.fit(episode, 0, noise);
    if (booking) schedule.place(episode, booking);
    else completion.waiting.set(episode, true);
  }
}

function* raiseUtility<State>(space: Workspace<State>, search: Search<State>): Work {
  const { board, budget, elapsed, problem } = search;
  if (board.settled) return;
  const annealing = new Annealing(space, search);
  yield* annealing.begin();
  if (space.kept.length > 0) {
    for (let cost = Infinity; board.cost < cost; ) {
      cost = board.cost;
      const length = 20_000 + 5000 * Math.min(annealing.wants, 100);
      yield* annealing.round(0, (work) => work / length);
    }
    return;
  }
  yield* annealing.tryAll();
  // Rounds follow counted work, which repeats from run to run, for as long as the clock allows.
  const size = problem.episodes.filter(({ modes }) => modes.length > 0).length;
  const sample = SAMPLE * size;
  // Where there is time for only one good round, it does best from the greedy solution.
  if (sample > budget / 8) yield* annealing.round(1, (work) => Math.max(work / budget, (elapsed() - 0.2) / 0.8));
  else yield* explore(annealing, search, sample);
  while (annealing.wants > 0 && elapsed() < 1) {
    const from = elapsed();
    annealing.adopt();
    yield* annealing.round(from < 0.6 ? 0.9 : 0.5, () => (elapsed() - from) / (1 - from));
  }
}

/** A round stays in the basin in which it starts, so many short ones look for the deepest. Shorter ones come first. */
function* explore<State>(annealing: Annealing<State>, { budget, elapsed }: Search<State>, sample: number): Work {
  for (let length = 20_000 + sample / 20; length < sample; length *= 3) {
    annealing.adopt();
    yield* annealing.round(0.5, (work) => work / length);
  }
  for (let round = 1; elapsed() < 0.4; round++) {
    annealing.adopt();
    if (annealing.wants === 0) return;
    // Without a limit there is no last round, so ever longer ones come between.
    const long = budget === Infinity && round % 10 === 0;
    if (!long) yield* annealing.restart();
    yield* annealing.round(1, (work) => Math.max(work / (long ? round * sample : sample), 5 * elapsed() - 2));
  }
}
