import type { Flow, Link, Mission } from '@amundsen/network';
import { type Path, valueAt } from '../input/document.js';
import { quote } from '../input/fault.js';
import type { Findings } from '../input/findings.js';
import { formatRate, formatTime } from '../units/format.js';
import { ticks } from '../units/time.js';
import { windowFields } from './links.js';

/** A bare number beyond one of these has probably lost its unit. */
const LEAST_RATE = 1000;
const LEAST_VOLUME = 1000;
const MOST_LOSS = 0.5;
const MOST_LINK_DELAY = 2;
const MOST_PATH_DELAY = 10;

/** Warns of what is legal in a valid mission but surely unmeant. */
export function warnOfSlips(mission: Mission, findings: Findings): void {
  for (const [index, link] of mission.links.entries()) warnOfLink(link, ['links', index], findings);
  warnOfLookalikes(mission.links, findings);
  for (const [index, flow] of mission.flows.entries()) warnOfFlow(flow, ['flows', index], findings);
  mission.constraints?.forEach(({ min = 0, max }, index) => {
    if (min === null || max === null || max === undefined || ticks(min) <= ticks(max)) return;
    const cause = `the constraint cannot hold: its min, ${formatTime(min)}, is above its max, ${formatTime(max)}`;
    findings.warn(
      ['constraints', index],
      cause,
      min === 0 ? 'min defaults to 0: write min: null for none' : 'Swap them',
    );
  });
}

function warnOfLink(link: Link, path: Path, findings: Findings): void {
  warnOfRate(link.capacity, path, 'capacity', findings);
  warnOfLoss(link.loss, path, 'loss', findings);
  if (link.delay !== undefined && link.delay >= MOST_LINK_DELAY && isBare([...path, 'delay'], findings)) {
    findings.warn(
      [...path, 'delay'],
      `a delay of ${link.delay} is in seconds`,
      `Write ${link.delay} ms or ${link.delay} s`,
    );
  }
  if (link.available?.length === 0) {
    findings.warn([...path, 'available'], 'the link has no window, so it is never up', 'Leave it out for always');
  }
  link.available?.forEach((window, index) => {
    warnOfRate(windowFields(window).capacity, [...path, 'available', index], 'capacity', findings);
  });
}

function warnOfFlow(flow: Flow, path: Path, findings: Findings): void {
  const { volume, maxDelay, release = 0, deadline } = flow;
  warnOfRate(flow.rate, path, 'rate', findings);
  warnOfLoss(flow.maxLoss, path, 'maxLoss', findings);
  if (volume !== undefined && volume < LEAST_VOLUME && isBare([...path, 'volume'], findings)) {
    findings.warn([...path, 'volume'], `the volume is only ${volume} bits`, `Add its unit, as in ${volume} MB`);
  }
  if (typeof maxDelay === 'number' && maxDelay >= MOST_PATH_DELAY && isBare([...path, 'maxDelay'], findings)) {
    findings.warn(
      [...path, 'maxDelay'],
      `a delay of ${maxDelay} is in seconds`,
      `Write ${maxDelay} ms or ${maxDelay} s`,
    );
  }
  if (typeof deadline === 'number' && deadline <= release) {
    const suggestion = 'It counts from the start of the mission, not from the release';
    findings.warn([...path, 'deadline'], 'the deadline is not after the release, so the flow cannot run', suggestion);
  }
}

function warnOfRate(rate: number | undefined, path: Path, field: string, findings: Findings): void {
  if (!rate || rate > LEAST_RATE) return;
  // Even with its unit, a link of a few bits a second is more likely a slip than a link.
  if (!isBare([...path, field], findings) && (field !== 'capacity' || rate >= 100)) return;
  const suggestion = `A bare number is in bit/s: did you mean ${rate} Mbps?`;
  findings.warn([...path, field], `the ${field} is only ${formatRate(rate)}`, suggestion);
}

function warnOfLoss(loss: number | null | undefined, path: Path, field: string, findings: Findings): void {
  if (!loss || loss < MOST_LOSS || !isBare([...path, field], findings)) return;
  findings.warn([...path, field], `a loss of ${loss} is ${Math.round(loss * 100)}%`, `Did you mean ${loss}%?`);
}

/** A link makes its nodes, so a slip in a name would quietly make another. */
function warnOfLookalikes(links: Link[], findings: Findings): void {
  const seen = new Set<string>();
  const firstSpelling = new Map<string, string>();
  links.forEach((link, index) => {
    for (const end of ['from', 'to'] as const) {
      const node = link[end];
      if (seen.has(node)) continue;
      seen.add(node);
      const key = node
        .normalize('NFKC')
        .toLowerCase()
        .replace(/[\s\u200b]/g, '');
      const other = firstSpelling.get(key);
      if (other === undefined) firstSpelling.set(key, node);
      else {
        const cause = `${quote(node)} and ${quote(other)} are two different nodes`;
        findings.warn(['links', index, end], cause, 'If they are one, spell them alike');
      }
    }
  });
}

function isBare(path: Path, findings: Findings): boolean {
  return !Number.isNaN(Number(valueAt(findings.document.value, path)));
}
