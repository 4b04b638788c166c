/* Groups entries by row, and keeps their order within each. */
import { inSpans } from '../base/spans.js';
import { inRanges, type Task } from '../base/task.js';
import { repeatError, type CheckedEntries, type Entries, type Values } from './sparse-entries.js';
import { sortByRow } from './sparse-sort.js';
import type { Shape } from './view.js';

/** Row r holds the positions from `rowStarts[r]` up to `rowStarts[r + 1]`. */
export interface Rows {
  readonly rowStarts: Int32Array;
  readonly colIndices: Int32Array;
  readonly values: Values;
}

/** Throws if a pair is listed twice. */
export function* groupByRow(entries: CheckedEntries, shape: Shape): Task<Rows> {
  const grouped = yield* entries.isByRow ? findRows(entries, shape) : sortByRow(entries, shape);
  if (!entries.isAscending) yield* rejectRepeats(grouped, entries, shape);
  return grouped;
}

function* findRows({ rowIndices, colIndices, values }: Entries, { rows }: Shape): Task<Rows> {
  const rowStarts = new Int32Array(rows + 1);
  const { length } = rowIndices;
  yield* inRanges(rows, 1 + length / rows, (firstRow, endRow) => {
    markRowEnds(rowIndices, rowStarts, firstRow, endRow);
  });
  return { rowStarts, colIndices, values };
}

function markRowEnds(
  rowIndices: Int32Array,
  rowStarts: Int32Array,
  firstRow: number,
  endRow: number,
): void {
  const { length } = rowIndices;
  for (let row = firstRow, entry = rowStarts[row]; row < endRow; row++) {
    while (entry < length && rowIndices[entry] === row) entry++;
    rowStarts[row + 1] = entry;
  }
}

/** A power of two, and few enough for the nearest cache. */
const COL_CLASSES = 2 ** 12;

function rejectRepeats({ rowStarts, colIndices }: Rows, entries: Entries, { cols }: Shape): Task {
  const lastEndOfClass = new Int32Array(COL_CLASSES);
  const lastEndOfCol = new Int32Array(cols);
  return inSpans(rowStarts, (firstRow, endRow) => {
    for (let row = firstRow; row < endRow; row++) {
      const start = rowStarts[row];
      const end = rowStarts[row + 1];
      // Only a row with two columns of one class needs the table that may miss the cache.
      if (findSecond(colIndices, start, end, lastEndOfClass, COL_CLASSES - 1) < 0) continue;
      const col = findSecond(colIndices, start, end, lastEndOfCol, -1);
      if (col >= 0) throw repeatError(entries, row, col);
    }
  });
}

/** The first column of a row that agrees with an earlier one under the mask, or -1. */
function findSecond(
  colIndices: Int32Array,
  start: number,
  end: number,
  lastEnds: Int32Array,
  mask: number,
): number {
  for (let position = start; position < end; position++) {
    const col = colIndices[position];
    if (lastEnds[col & mask] === end) return col;
    lastEnds[col & mask] = end;
  }
  return -1;
}
