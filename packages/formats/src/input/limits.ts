/** What any reader accepts. Each limit lies well above real use; docs/import.md states them. */
export const MAX_INPUT_BYTES: number = 256 * 1024 * 1024;
/** YAML, XML and the unpacked parts of a workbook, which take many times their size in memory. */
export const MAX_MARKUP_BYTES: number = 64 * 1024 * 1024;
/** Held at once. A workbook's rows and texts are not held as elements. */
export const MAX_XML_ELEMENTS = 500_000;
export const MAX_DEPTH = 100;
/** Values that YAML aliases may add to a document, counted as if written out. */
export const MAX_ALIASED_VALUES = 2_000_000;
/** Faults or warnings that are listed; the rest are counted. */
export const MAX_LISTED = 200;
/** Faults after which validation stops, since a file with millions would take minutes. */
export const MAX_SOUGHT = 2000;
/** Seconds. Sums of such times in microseconds stay exact in a double. */
export const MAX_TIME = 1e9;
