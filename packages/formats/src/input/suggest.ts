import { distance } from 'fastest-levenshtein';
import { quote } from './fault.js';

/** What `maxLoss`, `max_loss` and `Max Loss` have in common. */
export function fold(word: string): string {
  return word.toLowerCase().replace(/[\s_\-\u200b\ufeff]+/g, '');
}

/** The candidate that `word` is most likely a slip for, if any is near enough. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = fold(word.normalize());
  let best: string | undefined;
  let least = Math.min(3, Math.max(1, Math.floor(typed.length / 3))) + 1;
  for (const candidate of candidates) {
    const known = fold(candidate.normalize());
    if (Math.abs(known.length - typed.length) >= least) continue;
    const edits = isSwap(typed, known) ? 0.5 : distance(typed, known);
    if (edits < least && edits < Math.max(typed.length, known.length)) [best, least] = [candidate, edits];
  }
  return best;
}

function isSwap(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at + 1 < a.length && a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

/** A suggestion: the nearest candidate or, failing that, all of them if they are few. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const all = [...candidates];
  const best = closest(word, all);
  if (best !== undefined && best !== word && best.normalize('NFKC') === word.normalize('NFKC')) {
    return `It only looks like ${quote(best)}: a space or an accent is another character. Copy one over the other`;
  }
  if (best !== undefined) return `Did you mean ${quote(best)}?`;
  return all.length > 0 && all.length <= 20 ? `Use one of: ${all.join(', ')}` : undefined;
}
