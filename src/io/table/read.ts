import type { Parsed } from '../parsed.js';
import type { Reading } from '../reading.js';
import { readRecords, type TextRecord } from '../records.js';
import type { Text } from '../text.js';
import { findDelimiter } from './delimiter.js';
import { readLongForm } from './long-form.js';
import { findLongLayout } from './long-layout.js';
import { readMatrix } from './matrix.js';
import { isOrLibrary, readOrLibrary } from './or-library.js';
import { Table } from './table.js';
import { findFirstLine } from './title.js';

/** Reads text made of cells: a matrix, long form or OR-Library. */
export function readDelimited(text: Text, reading: Reading): Parsed {
  const { delimiter, skip } = findDelimiter(text, reading);
  const firstLine = findFirstLine(readRecords(text.blocks(skip), delimiter), reading);
  const records = (): Iterable<TextRecord> =>
    readRecords(text.blocks(Math.max(skip, firstLine - 1)), delimiter);
  if (isOrLibrary(records, delimiter, reading)) return readOrLibrary(records, delimiter, reading);

  const table = new Table(records, delimiter, reading);
  const longLayout = findLongLayout(table, reading);
  return longLayout ? readLongForm(table, longLayout, reading) : readMatrix(table, reading);
}
