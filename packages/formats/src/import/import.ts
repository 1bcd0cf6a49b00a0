import type { Mission } from '@amundsen/network';
import { decode } from '../input/decode.js';
import { type Document, parseDocument } from '../input/document.js';
import { type Fault, InputError } from '../input/fault.js';
import { plainSpaces } from '../input/lines.js';
import { readXml } from '../input/xml.js';
import { validateMission } from '../mission/read.js';
import { readAsabr } from './contacts/asabr.js';
import { readHdtn } from './contacts/hdtn.js';
import { readIon } from './contacts/ion.js';
import { importContacts } from './contacts/windows.js';
import { detect } from './detect.js';
import { Draft } from './draft.js';
import { importHeading, importLists } from './mission-part.js';
import {
  checkFormat,
  IMPORT_FORMATS,
  type ImportFile,
  type ImportOptions,
  settingsOf,
  warnOfUnheeded,
} from './options.js';
import { Source } from './source.js';
import { readCsv } from './table/csv.js';
import { importSheets } from './table/table.js';
import { isWorkbook, readWorkbook } from './table/xlsx.js';
import { readGml } from './topology/gml.js';
import { importGraph } from './topology/graph.js';
import { readGraphMl } from './topology/graphml.js';
import { readNodeLink } from './topology/node-link.js';
import { readSndlib, readSndlibXml } from './topology/sndlib.js';

/**
 * Makes one mission of missions, topologies, contact plans and tables, in bare numbers. Throws an `InputError` with
 * the faults of all files.
 */
export function importMission(files: readonly ImportFile[], options: ImportOptions = {}): Mission {
  const settings = settingsOf(options);
  const draft = new Draft();
  for (const field of ['epoch', 'horizon'] as const) {
    const value = options[field];
    if (value !== undefined) draft.heading.set(field, { value, locate: () => ({ field: `--${field}` }) });
  }

  const sources = files.map(({ name }) => new Source(name, settings, draft));
  const guarded = <T>(source: Source, read: () => T): T | undefined => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      source.faults.push(...error.faults.map((fault) => ({ ...fault, file: fault.file ?? source.file })));
      source.isWhole = false;
      return undefined;
    }
  };
  const importers = files.map((file, i) => guarded(sources[i], () => open(file, sources[i])));
  for (const [i, run] of importers.entries()) if (run) guarded(sources[i], run);

  const faults = sources.flatMap((source) => source.faults);
  // Without one of the files, the others would be blamed for what that one defines.
  if (!sources.every(({ isWhole }) => isWhole)) throw new InputError(merge(faults, [], files));
  warnOfUnheeded(settings);
  return validateDraft(draft, faults, files, options);
}

/** Reads as much of a file as others depend on, and returns the step that adds the rest to the draft. */
function open({ name, content, format: stated }: ImportFile, source: Source): () => void {
  checkFormat(stated);
  if (isWorkbook(content)) return () => importSheets(readWorkbook(content, source), stated, source);
  const typed = decode(content, { ...source.settings, file: name });
  const { format, document } = stated ? { format: stated, document: undefined } : detect(typed, name);
  const parsed = (): Document => document ?? parseDocument(typed, name);
  const text = (): string => plainSpaces(typed).normalize();
  switch (format) {
    case 'mission': {
      const mission = parsed();
      importHeading(mission, source);
      return () => importLists(mission, source);
    }
    case 'sndlib': {
      const isXml = /^\s*</.test(typed);
      return () => importGraph(isXml ? readSndlibXml(readXml(text()), source) : readSndlib(text(), source), source);
    }
    case 'graphml':
      return () => importGraph(readGraphMl(readXml(text()), source), source);
    case 'gml':
      return () => importGraph(readGml(text(), source), source);
    case 'node-link':
      return () => importGraph(readNodeLink(parsed()), source);
    case 'ion':
    case 'dtnsim':
    case 'pycgr':
      return () => importContacts(readIon(text(), format, source), source);
    case 'hdtn':
      return () => importContacts(readHdtn(parsed(), source), source);
    case 'asabr':
      return () => importContacts(readAsabr(text(), source), source);
    case undefined: {
      const cause = 'the file is not a mission, a topology, a contact plan or a table';
      const formats = IMPORT_FORMATS.join(', ');
      throw source.fatal(1, cause, `A table needs a header with the columns "from" and "to". Formats: ${formats}`);
    }
    default:
      return () => importSheets([readCsv(text(), source)], stated, source);
  }
}

function validateDraft(draft: Draft, faults: Fault[], files: readonly ImportFile[], options: ImportOptions): Mission {
  const file = files.length === 1 ? files[0].name : undefined;
  const hasLinks = draft.stated.has('links');
  let mission: Mission;
  try {
    mission = validateMission(draft.toDocument(), { ...options, file }, hasLinks);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(merge(faults, error.faults, files));
  }
  if (faults.length > 0) throw new InputError(merge(faults, [], files));
  const noLinks = { file, cause: 'the mission has no links', suggestion: 'Add "links", a topology or a contact plan' };
  const noFlows = {
    file,
    cause: 'the mission has no flows',
    suggestion: 'Add "flows" or a table of them, or use --demands',
  };
  if (!options.partial && !hasLinks) throw new InputError([noLinks]);
  if (!options.partial && !draft.stated.has('flows')) throw new InputError([noFlows]);
  if (!hasLinks) options.onWarning?.(noLinks);
  return mission;
}

/** In the order of files and lines. A value that its importer refused is not refused again by the schema. */
function merge(early: Fault[], late: readonly Fault[], files: readonly ImportFile[]): Fault[] {
  const isNew = (fault: Fault): boolean =>
    fault.line === undefined ||
    !early.some(({ file, line, field }) => file === fault.file && line === fault.line && field === fault.field);
  const faults = [...early, ...late.filter(isNew)];
  // A sheet counts as a file of its own, after those that were given.
  const order = [...new Set([...files.map(({ name }) => name), ...faults.map(({ file }) => file)])];
  const last = Number.MAX_SAFE_INTEGER;
  return faults.sort((a, b) => order.indexOf(a.file) - order.indexOf(b.file) || (a.line ?? last) - (b.line ?? last));
}
