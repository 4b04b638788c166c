import type { ColSet } from './graph.js';
import { FREE, type Matching } from './matching.js';

/** A set of rows and columns, as one flag a line. */
export class Cover {
  readonly rows: Uint8Array;
  readonly cols: Uint8Array;

  /** Starts with the closed columns, which weigh nothing. */
  constructor(rows: number, cols: number, capacity?: Int32Array) {
    this.rows = new Uint8Array(rows);
    this.cols = new Uint8Array(cols);
    capacity?.forEach((room, col) => (this.cols[col] = Number(room === 0)));
  }
}

/**
 * König's cover of a graph, from a maximum matching and the set of columns that `Matcher.grow` gave
 * with it: of each pair the row if its column is in the set, and else the column. With a row
 * weighing 1 and a column its capacity, it weighs as much as the matching has pairs.
 */
export function konigCover(
  { rowToCol, colToRow }: Matching,
  unreached: ColSet,
  capacity?: Int32Array,
): Cover {
  const cover = new Cover(rowToCol.length, colToRow.length, capacity);
  for (let row = 0; row < rowToCol.length; row++) {
    const col = rowToCol[row];
    if (col === FREE) continue;
    if (unreached.has(col)) cover.rows[row] = 1;
    else cover.cols[col] = 1;
  }
  return cover;
}

/** The indices of the flagged lines, ascending. */
export function listLines(flags: Uint8Array, lineCount = flags.length): Int32Array {
  let count = 0;
  for (let line = 0; line < lineCount; line++) count += flags[line];
  const lines = new Int32Array(count);
  for (let line = 0, next = 0; next < count; line++) if (flags[line]) lines[next++] = line;
  return lines;
}
