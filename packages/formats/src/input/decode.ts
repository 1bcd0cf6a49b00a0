import { InputError, quote } from './fault.js';
import { MAX_INPUT_BYTES } from './limits.js';
import { lineFinder } from './lines.js';
import type { ReadOptions } from './options.js';

const NAME_IT = 'import it with its code page, as in --encoding windows-1251';

/** The text of a file, however it was saved: without a byte-order mark, and with `\n` for every line end. */
export function decode(input: string | Uint8Array, options: ReadOptions = {}): string {
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) {
    throw unreadable(options, `expected the text or bytes of a file, found ${quote(input)}`);
  }
  if (input.length > MAX_INPUT_BYTES)
    throw unreadable(options, `the file is larger than ${MAX_INPUT_BYTES / 2 ** 20} MiB`);
  const text = typeof input === 'string' ? input : decodeBytes(input, options);
  // DOS ends a file with Ctrl-Z.
  const content = text.slice(/^\ufeff*/.exec(text)?.[0].length, text.endsWith('\x1a') ? -1 : undefined);
  refuseBinary(content, options);
  if (!/\S/.test(content)) throw unreadable(options, 'the file is empty');
  return withoutFence(content.includes('\r') ? content.replace(/\r\r\n|\r\n?/g, '\n') : content);
}

/** Text that was copied from a page may bring its Markdown code fence. The lines keep their numbers. */
function withoutFence(text: string): string {
  const opening = /^\s*```.*/.exec(text)?.[0];
  if (!opening || !text.trimEnd().endsWith('\n```')) return text;
  return opening.replace(/```.*/, '') + text.trimEnd().slice(opening.length, -3);
}

function unreadable({ file }: ReadOptions, cause: string, suggestion?: string): InputError {
  return new InputError([{ file, cause, suggestion }]);
}

function refuseBinary(text: string, options: ReadOptions): void {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what marks a binary file
  const at = text.search(/[\x00-\x08\x0e-\x1f]/);
  if (at < 0) return;
  const suggestion = text.startsWith('PK\x03\x04')
    ? 'It is a workbook or a zip archive: import it, or unpack it first'
    : text.startsWith('\x1f')
      ? 'If it is compressed, unpack it first'
      : 'Save it as UTF-8 text';
  const cause = 'the file is binary, not text: it holds control characters';
  throw new InputError([{ file: options.file, line: lineFinder(text.slice(0, at))(at), cause, suggestion }]);
}

function decodeBytes(bytes: Uint8Array, options: ReadOptions): string {
  const wide = wideEncoding(bytes);
  if (wide === 'utf-32') throw unreadable(options, 'the file is UTF-32 or binary', 'Save it as UTF-8 text');
  const unicode = tryDecode(bytes, wide ?? 'utf-8');
  if (unicode !== undefined) return unicode;
  if (wide) throw unreadable(options, 'the file is binary, or UTF-16 that is cut short', 'Save it as UTF-8 text');

  const lossy = new TextDecoder().decode(bytes);
  refuseBinary(lossy.endsWith('\x1a') ? lossy.slice(0, -1) : lossy, options);
  const stated = options.encoding ?? /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(lossy)?.[1];
  if (stated !== undefined) {
    const text = tryDecode(bytes, stated);
    if (text !== undefined) return text;
    throw unreadable(options, `the file cannot be read as ${quote(stated)}`, 'Save it as UTF-8 text');
  }
  const line = lineFinder(lossy)(lossy.indexOf('\ufffd'));
  const western = tryDecode(bytes, 'windows-1252') ?? lossy;
  // Western text hardly forms UTF-8 by chance, nor long runs of accents, nor symbols inside a word.
  const isPartlyUtf8 = lossy.length < bytes.length && (bytes[0] === 0xef || /[^\p{ASCII}\ufffd]/u.test(lossy));
  if (isPartlyUtf8 || /[^\p{ASCII}\xa0]{4}|[\x80-\x9f]|[a-z][£¥¯³¹¼½¾¿][a-z]/iu.test(western)) {
    const cause = 'this line is not UTF-8, and the file does not look like Windows-1252';
    throw new InputError([{ file: options.file, line, cause, suggestion: `Save it as UTF-8, or ${NAME_IT}` }]);
  }
  const cause = 'the file is not UTF-8, and was read as Windows-1252';
  options.onWarning?.({
    file: options.file,
    line,
    cause,
    suggestion: `If names look wrong, save it as UTF-8 or ${NAME_IT}`,
  });
  return western;
}

/** By the byte-order mark or, without one, by the zero bytes of the first characters. */
function wideEncoding([a, b, c, d]: Uint8Array): 'utf-16le' | 'utf-16be' | 'utf-32' | undefined {
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return 'utf-32';
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? 'utf-32' : 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (a && b === 0 && c && d === 0) return 'utf-16le';
  return a === 0 && b && c === 0 && d ? 'utf-16be' : undefined;
}

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    if (encoding === 'utf-8') return decoder.decode(bytes);
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1 and loses the euro sign and the dashes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}
