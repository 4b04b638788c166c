/* Groups entries by row, and keeps their order within each. */
import { inRanges, Pacer, type Task } from '../base/task.js';
import type { CheckedEntries, Entries, Values } from './sparse-entries.js';
import type { Shape } from './view.js';

/** Row r holds the positions from `rowStarts[r]` up to `rowStarts[r + 1]`. */
export interface Rows {
  readonly rowStarts: Int32Array;
  readonly colIndices: Int32Array;
  readonly values: Values;
}

/** So many fit the cache twice over. */
const ENTRIES_PER_BLOCK = 2 ** 15;
const STEPS_PER_MOVE = 4;

export function groupByRow(entries: CheckedEntries, shape: Shape): Task<Rows> {
  return entries.isByRow ? findRows(entries, shape) : sortRows(entries, shape);
}

function* findRows({ rowIndices, colIndices, values }: Entries, { rows }: Shape): Task<Rows> {
  const rowStarts = new Int32Array(rows + 1);
  yield* inRanges(values.length, 1, (start, end) => {
    for (let entry = start; entry < end; entry++) rowStarts[rowIndices[entry] + 1] = entry + 1;
  });
  yield* inRanges(rows, 1, (start, end) => {
    for (let row = start; row < end; row++) {
      if (rowStarts[row + 1] < rowStarts[row]) rowStarts[row + 1] = rowStarts[row];
    }
  });
  return { rowStarts, colIndices, values };
}

/**
 * A counting sort by row would miss the cache at every entry. So one sort forms blocks of rows, and
 * another orders each block. Between the two, an entry's row within its block rides in the top bits
 * of its column.
 */
function* sortRows(entries: Entries, { rows, cols }: Shape): Task<Rows> {
  const count = entries.values.length;
  const rowsPerBlock = Math.min((rows * ENTRIES_PER_BLOCK) / count, rows);
  const rowBits = Math.max(1, Math.min(Math.floor(Math.log2(rowsPerBlock)), Math.clz32(cols)));
  const newValues = (length: number): Values =>
    entries.values.BYTES_PER_ELEMENT === 4 ? new Float32Array(length) : new Float64Array(length);
  const colIndices = new Int32Array(count);
  const values = newValues(count);

  const blockCount = (rows >> rowBits) + 1;
  const blockEnds = new Int32Array(blockCount);
  yield* inRanges(count, 1, (start, end) => {
    countKeys(entries.rowIndices, rowBits, blockEnds, start, end);
  });
  const longestBlock = blockEnds.reduce((a, b) => Math.max(a, b));
  countsToStarts(blockEnds, 0);
  yield* inRanges(count, STEPS_PER_MOVE, (start, end) => {
    moveToBlocks(entries, rowBits, blockEnds, colIndices, values, start, end);
  });

  const rowStarts = new Int32Array((blockCount << rowBits) + 1);
  const keys = new Int32Array(longestBlock);
  const keyValues = newValues(longestBlock);
  for (let block = 0, first = 0; block < blockCount; first = blockEnds[block++]) {
    const length = blockEnds[block] - first;
    keys.set(colIndices.subarray(first, first + length));
    keyValues.set(values.subarray(first, first + length));
    const rowEnds = rowStarts.subarray((block << rowBits) + 1, ((block + 1) << rowBits) + 1);
    yield* inRanges(length, 1, (start, end) => countKeys(keys, 32 - rowBits, rowEnds, start, end));
    countsToStarts(rowEnds, first);
    yield* inRanges(length, STEPS_PER_MOVE, (start, end) => {
      moveToRows(keys, keyValues, rowBits, rowEnds, colIndices, values, start, end);
    });
  }
  return { rowStarts: rowStarts.subarray(0, rows + 1), colIndices, values };
}

function countKeys(
  keys: Int32Array,
  shift: number,
  counts: Int32Array,
  start: number,
  end: number,
): void {
  for (let entry = start; entry < end; entry++) counts[keys[entry] >>> shift]++;
}

function countsToStarts(counts: Int32Array, first: number): void {
  for (let index = 0, start = first; index < counts.length; index++) {
    const count = counts[index];
    counts[index] = start;
    start += count;
  }
}

function moveToBlocks(
  { rowIndices, colIndices, values }: Entries,
  rowBits: number,
  ends: Int32Array,
  toKeys: Int32Array,
  toValues: Values,
  start: number,
  end: number,
): void {
  for (let entry = start; entry < end; entry++) {
    const row = rowIndices[entry];
    const position = ends[row >> rowBits]++;
    toKeys[position] = (row << (32 - rowBits)) | colIndices[entry];
    toValues[position] = values[entry];
  }
}

function moveToRows(
  keys: Int32Array,
  values: Values,
  rowBits: number,
  ends: Int32Array,
  toCols: Int32Array,
  toValues: Values,
  start: number,
  end: number,
): void {
  for (let entry = start; entry < end; entry++) {
    const key = keys[entry];
    const position = ends[key >>> (32 - rowBits)]++;
    toCols[position] = key & (-1 >>> rowBits);
    toValues[position] = values[entry];
  }
}

/** A power of two, and few enough for the nearest cache. */
const COL_CLASSES = 2 ** 12;

/** The first row that has a column twice, with that column. */
export function* findRepeat(
  grouped: Rows,
  { rows, cols }: Shape,
): Task<{ row: number; col: number } | undefined> {
  const { rowStarts, colIndices } = grouped;
  const lastEndOfClass = new Int32Array(COL_CLASSES);
  const lastEndOfCol = new Int32Array(cols);
  const pacer = new Pacer();
  for (let row = 0; row < rows; row++) {
    const start = rowStarts[row];
    const end = rowStarts[row + 1];
    // Only a row with two columns of one class needs the table that may miss the cache.
    if (findSecond(colIndices, start, end, lastEndOfClass, COL_CLASSES - 1) >= 0) {
      const col = findSecond(colIndices, start, end, lastEndOfCol, -1);
      if (col >= 0) return { row, col };
    }
    if (pacer.isDue(1 + end - start)) yield;
  }
  return undefined;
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
