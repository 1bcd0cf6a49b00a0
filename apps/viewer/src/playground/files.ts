import {
  type Fault,
  formatFault,
  InputError,
  importMission,
  isScheduling,
  MAX_INPUT_BYTES,
  writeMission,
} from '@amundsen/formats';

/** A mission or a model stays as it was written. Tables, topologies and contact plans are merged into one mission. */
export async function openFiles(files: File[]): Promise<{ file: string; text: string }> {
  const large = files.find(({ size }) => size > MAX_INPUT_BYTES);
  if (large) throw new InputError([{ file: large.name, cause: `it is larger than ${MAX_INPUT_BYTES / 2 ** 20} MiB` }]);
  const read = await Promise.all(
    files.map(async (file) => ({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) })),
  );
  const [{ name, content }] = read;
  const text = read.length === 1 ? utf8(content) : undefined;
  const isDocument = /\.ya?ml$/i.test(name) || /\b(?:flows|goals|episodes)"? *:/.test(text ?? '');
  if (text !== undefined && (isDocument || isScheduling(text, { file: name }))) return { file: name, text };
  // The warnings are about files that the editor does not show, so they head the text that is made of them.
  let notes = '';
  const onWarning = (warning: Fault): void => {
    notes += `# warning: ${formatFault(warning)}\n`;
  };
  const mission = importMission(read, { partial: true, onWarning });
  return { file: `${stemOf(name)}.yaml`, text: notes + writeMission(mission) };
}

function utf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    return undefined;
  }
}

export function stemOf(file: string): string {
  return file.replace(/\.[^.]*$/, '');
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
