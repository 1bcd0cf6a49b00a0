import type { SearchPhase } from '@amundsen/opsat';
import { type Call, is, type Value } from './syntax.js';
import type { Translation } from './translate.js';

const PICKS = new Map<string, SearchPhase['pick']>([
  ['input_order', 'first'],
  ['first_fail', 'narrowest'],
  ['most_constrained', 'narrowest'],
  ['anti_first_fail', 'widest'],
  ['smallest', 'lowest'],
  ['largest', 'highest'],
]);

const VALUES = new Map<string, SearchPhase['value']>([
  ['indomain_max', 'max'],
  ['indomain_split', 'lowerHalf'],
  ['indomain_reverse_split', 'upperHalf'],
]);

/** The search that the annotations ask for. A phase whose variable order OpSat lacks is left to its own search. */
export function searchPhases(translation: Translation, annotations: readonly Value[]): SearchPhase[] {
  const word = (value: Value | undefined): string => (is(value, 'name') ? value.name : '');
  const phases = ({ name, args }: Call): SearchPhase[] => {
    if (name === 'seq_search') return searchPhases(translation, [args[0]].flat());
    const pick = PICKS.get(word(args[1]));
    if ((name !== 'int_search' && name !== 'bool_search') || pick === undefined) return [];
    const variables = [translation.names.resolve(args[0])].flat().map((item) => translation.term(item));
    return [{ variables, pick, value: VALUES.get(word(args[2])) }];
  };
  return annotations.flatMap((annotation) => (is(annotation, 'call') ? phases(annotation) : []));
}
