import type { Link, Mission } from '@amundsen/network';
import { type Document, documentOf, readDocument, valueAt } from '../input/document.js';
import { InputError, quote } from '../input/fault.js';
import { Findings } from '../input/findings.js';
import type { ReadOptions } from '../input/options.js';
import type { Calendar } from '../schema/quantities.js';
import { validate } from '../schema/validate.js';
import { parseInstant } from '../units/instant.js';
import { checkConstraints } from './constraints.js';
import { checkFlows } from './flows.js';
import { checkLinks } from './links.js';
import { missionSchema } from './schema.js';
import { warnOfSlips } from './warnings.js';

/** Reads a YAML or JSON mission and gives it in bare numbers. Throws an `InputError` with all of its faults. */
export function readMission(input: string | Uint8Array, options: ReadOptions = {}): Mission {
  return validateMission(readDocument(input, options), options);
}

/** Validates a `MissionInput` and gives a copy in bare numbers. Throws an `InputError` with all of its faults. */
export function toMission(value: unknown, options: ReadOptions = {}): Mission {
  return validateMission(documentOf(value, options.file), options);
}

/** Without `hasNetwork`, the links are still to come, and the flows may name any node. */
export function validateMission(document: Document, options: ReadOptions, hasNetwork = true): Mission {
  refuseOtherKinds(document);
  const findings = new Findings(document, options);
  const calendar = calendarOf(valueAt(document.value, ['epoch']));
  const mission = validate(missionSchema(calendar), findings);
  if (mission) checkRules(mission, hasNetwork, findings);
  findings.finish();

  if (options.onWarning) {
    if (calendar.zoneless !== undefined) {
      const cause = `dates without a time zone, such as ${quote(calendar.zoneless)}, are read as UTC`;
      options.onWarning({ file: options.file, cause, suggestion: 'Add Z, or an offset such as +01:00' });
    }
    warnOfSlips(mission, findings);
    findings.finish();
  }
  delete mission.$schema;
  return mission;
}

/** One fault for a plan or a model, instead of one for each of its fields. */
export function refuseOtherKinds({ value, locate }: Document): void {
  const has = (field: string): boolean => valueAt(value, [field]) !== undefined;
  const refusal = (kind: string, suggestion: string): InputError =>
    new InputError([{ ...locate([]), cause: `this is a ${kind}, where a mission is needed`, suggestion }]);
  if (has('links')) return;
  if (has('status')) throw refusal('plan', 'The mission comes first, then the plan');
  if (has('episodes') || has('goals')) throw refusal('model', 'Use solve');
}

export function calendarOf(typed: unknown): Calendar {
  if (typed === undefined) return { epoch: undefined };
  try {
    return { epoch: parseInstant(typed) };
  } catch (error) {
    if (error instanceof InputError) return { epoch: null };
    throw error;
  }
}

/** Runs on what the schema could read, so that a wrong unit does not hide an unknown node. */
function checkRules(mission: Mission, hasNetwork: boolean, findings: Findings): void {
  const { links, flows, constraints, nodes } = mission as Partial<Mission>;
  if (links) checkLinks(links, findings);
  if (flows) checkFlows(mission, links && hasNetwork ? nodesOf(links) : undefined, findings);
  if (flows && constraints) checkConstraints(constraints, flows, findings);
  const placed = new Set<string>();
  nodes?.forEach((node, index) => {
    if (node?.id === undefined) return;
    if (placed.has(node.id))
      findings.fault(['nodes', index, 'id'], `the node ${quote(node.id)} is repeated`, 'Keep one');
    placed.add(node.id);
  });
}

/** `undefined` if an end of some link is unreadable: any name could then be a node. */
function nodesOf(links: (Link | undefined)[]): Set<string> | undefined {
  const nodes = new Set<string>();
  for (const link of links) {
    if (link?.from === undefined || link.to === undefined) return undefined;
    nodes.add(link.from).add(link.to);
  }
  return nodes;
}
