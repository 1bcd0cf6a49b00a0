import type { Document } from '../../input/document.js';
import { count } from '../../input/fault.js';
import { Findings } from '../../input/findings.js';
import { closest } from '../../input/suggest.js';
import { fields, list, optional } from '../../schema/structure.js';
import { validate } from '../../schema/validate.js';
import { name, number } from '../../schema/values.js';
import { formatRate } from '../../units/format.js';
import { scale } from '../../units/number.js';
import type { Source } from '../source.js';
import { type ContactPlan, nodeNumber } from './contact.js';

/** A capacity must be finite, so this stands for HDTN's unlimited rate. */
const UNLIMITED = 1e15;

export function readHdtn(document: Document, source: Source): ContactPlan {
  const amount = optional(number({ min: 0 }));
  const contact = fields(
    {
      source: name(),
      dest: name(),
      startTime: number(),
      endTime: number(),
      rateBitsPerSec: amount,
      rate: amount,
      owlt: amount,
    },
    { open: true },
  );
  const findings = new Findings(document);
  const entries = validate(fields({ contacts: list(contact) }, { open: true }), findings)?.contacts;
  entries?.forEach((entry, i) => {
    if (!findings.isSound('contacts', i)) return;
    if (entry.rateBitsPerSec === undefined && entry.rate === undefined) {
      findings.fault(['contacts', i], '"rateBitsPerSec" is missing', 'Add it; 0 means unlimited');
    }
    const slip = entry.owlt === undefined ? closest('owlt', Object.keys(entry)) : undefined;
    if (slip) findings.fault(['contacts', i, slip], 'unknown field', 'Did you mean "owlt"?');
  });
  findings.finish();

  const unlimited = source.settings.capacity ?? UNLIMITED;
  // The older field counts Mbit/s.
  const rates = entries.map(({ rateBitsPerSec, rate = 0 }) => rateBitsPerSec ?? scale(rate, 1e6));
  const zeros = rates.filter((rate) => rate === 0).length;
  if (zeros > 0 && source.settings.capacity === undefined) {
    const cause = `a rate of 0 means unlimited, and is given as ${formatRate(unlimited)} to ${count(zeros, 'contact')}`;
    source.warn(undefined, cause, 'Choose another with --capacity');
  }
  return {
    contacts: entries.map((entry, i) => ({
      from: nodeNumber(entry.source),
      to: nodeNumber(entry.dest),
      start: entry.startTime,
      end: entry.endTime,
      rate: rates[i] || unlimited,
      delay: entry.owlt ?? 0,
      where: () => document.locate(['contacts', i]),
    })),
  };
}
