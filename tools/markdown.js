/**
 * The fenced blocks of a page. `title` comes from a fence such as `yaml title=mission.yaml`, and `output` is the
 * `text` block that follows with no prose in between.
 */
export function blocksOf(page) {
  const matches = [...page.matchAll(/^```(\w*)(?: title=(\S+))?\n(.*?)^```$/gms)];
  return matches.map((match, index) => {
    const [whole, language, title, text] = match;
    const next = matches[index + 1];
    const adjoins = next?.[1] === 'text' && page.slice(match.index + whole.length, next.index).trim() === '';
    const line = page.slice(0, match.index).split('\n').length;
    return { language, title, text, line, output: adjoins ? next[3] : undefined };
  });
}
