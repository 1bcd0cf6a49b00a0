import { decode } from '../input/decode.js';
import { parseDocument, valueAt } from '../input/document.js';
import { Findings } from '../input/findings.js';
import type { ReadOptions } from '../input/options.js';
import type { TemporalNetworkDescription } from './description.js';
import { readCstnuGraphml } from './graphml.js';
import { readHeatlab } from './heatlab.js';
import { readNative } from './native.js';

/**
 * Reads a temporal network: Amundsen's YAML or JSON, HEATlab's JSON or the CSTNU Tool's GraphML, told apart by their
 * content. Throws an `InputError`.
 */
export function readTemporalNetwork(input: string | Uint8Array, options: ReadOptions = {}): TemporalNetworkDescription {
  const text = decode(input, options);
  if (text.trimStart().startsWith('<')) return readCstnuGraphml(text, options);
  const document = parseDocument(text, options.file);
  const findings = new Findings(document, options);
  const has = (...path: (string | number)[]): boolean => valueAt(document.value, path) !== undefined;
  if (has('flows')) {
    findings.fault([], `this is a ${has('status') ? 'plan' : 'mission'}, where a temporal network is needed`);
    findings.finish();
  }
  return has('nodes') || has('constraints', 0, 'first_node') ? readHeatlab(findings) : readNative(findings);
}
