import type { Stage, StateAnswer } from '../model/domain.js';
import type { Problem } from '../model/problem.js';
import type { Work } from '../model/work.js';
import { type Choice, tiesStages } from './choice.js';
import { type MainStage, mainComponents } from './main-components.js';
import type { Point, Span } from './spans.js';

/** Answers are forgotten once they cover this many members of stages. */
const MOST_REMEMBERED = 1_000_000;

/** These overlaps cannot all occur, while `modes` keep theirs. */
export interface Core {
  readonly overlaps: readonly (readonly Span[])[];
  readonly modes: readonly number[];
}

/** A main stage with a state for each of its episodes. */
export interface SolvedStage<State> {
  readonly since: Point;
  readonly episodes: readonly number[];
  readonly states: readonly State[];
}

export interface StateReport<State> {
  /** One for each inconsistent Main Component. */
  readonly cores: Core[];
  readonly stages: SolvedStage<State>[];
  /** What the state solver picked for `ANY_MODE`. */
  readonly modes: Map<number, number>;
}

/** Checks total orders against the domain. Only a Main Component that it has not met goes to the state solver. */
export class StateChecker<State> {
  private readonly answers = new Map<string, StateAnswer<State>>();
  private remembered = 0;
  private readonly preferred: (State | undefined)[];

  constructor(private readonly problem: Problem<State>) {
    this.preferred = problem.episodes.map(() => undefined);
  }

  *check(order: readonly Point[], choice: Choice): Work<StateReport<State>> {
    const report: StateReport<State> = { cores: [], stages: [], modes: new Map() };
    const ties = ({ kind, index }: Span): boolean => kind === 'episode' && tiesStages(this.problem, choice, index);
    for (const component of mainComponents(order, ties)) {
      const stages = component.map(({ spans }) => stageOf(spans));
      yield component.reduce((sum, { spans }) => sum + spans.length, 2);
      if (stages[0].episodes.length === 0) continue;
      const answer = yield* this.solve(stages, choice);
      if (!answer.consistent) {
        const { overlaps, modes } = answer.core;
        report.cores.push({ overlaps: overlaps.map((overlap) => spansOf(overlap, component)), modes });
        continue;
      }
      for (const [episode, mode] of answer.modes) report.modes.set(episode, mode);
      for (const [s, { episodes }] of stages.entries()) {
        report.stages.push({ since: component[s].since, episodes, states: answer.states[s] });
        for (const [i, episode] of episodes.entries()) this.preferred[episode] = answer.states[s][i];
      }
    }
    return report;
  }

  private *solve(stages: readonly Stage[], modes: Choice): Work<StateAnswer<State>> {
    const key = stages
      .map(({ episodes, conditions }) => `${episodes}/${episodes.map((episode) => modes[episode])}/${conditions}`)
      .join(';');
    const known = this.answers.get(key);
    if (known) return known;
    const answer = yield* this.problem.domain.solveStates({ stages, modes, preferred: this.preferred });
    if (this.remembered > MOST_REMEMBERED) {
      this.answers.clear();
      this.remembered = 0;
    }
    for (const { episodes, conditions } of stages) this.remembered += 10 + episodes.length + conditions.length;
    this.answers.set(key, answer);
    return answer;
  }
}

function stageOf(spans: readonly Span[]): Stage {
  const indices = (kind: Span['kind']): number[] =>
    spans
      .filter((span) => span.kind === kind)
      .map((span) => span.index)
      .sort((a, b) => a - b);
  return { episodes: indices('episode'), conditions: indices('condition') };
}

function spansOf({ episodes, conditions }: Stage, component: readonly MainStage[]): Span[] {
  const named = ({ kind, index }: Span): boolean => (kind === 'episode' ? episodes : conditions).includes(index);
  for (const { spans } of component) {
    const found = spans.filter(named);
    if (found.length === episodes.length + conditions.length) return found;
  }
  throw new Error('The state solver named an overlap that is part of no stage.');
}
