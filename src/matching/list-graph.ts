import { inSpans } from '../base/spans.js';
import type { Task } from '../base/task.js';
import type { Pairs } from '../base/pairs.js';
import { ColSet, colSetWords, type Graph } from './graph.js';

/** Places that are worked out together before any is written, so that their cache misses overlap. */
const PLACES_AT_ONCE = 2048;

/** A graph as a list of neighbours a row, for graphs too sparse for one bit a pair to pay. */
export class ListGraph implements Graph {
  readonly rows: number;
  readonly cols: number;
  readonly stepsPerRow: number;
  /** Row r's neighbours are at the positions from `starts[r]` up to `ends[r]`. */
  starts: Int32Array;
  ends: Int32Array;
  neighbours: Int32Array;
  private readonly colSets: ColSet[] = [];

  /**
   * Row r has room for `starts[r + 1] - starts[r]` neighbours. It starts empty, or full if they are
   * given.
   */
  constructor(cols: number, starts: Int32Array, neighbours?: Int32Array) {
    this.rows = starts.length - 1;
    this.cols = cols;
    this.starts = starts;
    this.ends = neighbours ? starts.subarray(1) : starts.slice(0, -1);
    this.neighbours = neighbours ?? new Int32Array(starts[this.rows]);
    this.stepsPerRow = 8 + Math.ceil(this.neighbours.length / this.rows);
  }

  colSet(index: number): ColSet {
    return (this.colSets[index] ??= new ColSet(new Int32Array(colSetWords(this.cols)), this.cols));
  }

  has(row: number, col: number): boolean {
    for (let position = this.starts[row], end = this.ends[row]; position < end; position++) {
      if (this.neighbours[position] === col) return true;
    }
    return false;
  }

  next(row: number, set: ColSet, cursors: Int32Array): number {
    const start = this.starts[row];
    const count = this.ends[row] - start;
    for (let index = cursors[row]; index < count; index++) {
      const col = this.neighbours[start + index];
      if (set.has(col)) {
        cursors[row] = index + 1;
        return col;
      }
    }
    cursors[row] = count;
    return -1;
  }

  previous(row: number, set: ColSet, cursors: Int32Array): number {
    const start = this.starts[row];
    const count = this.ends[row] - start;
    for (let index = count - 1 - cursors[row]; index >= 0; index--) {
      const col = this.neighbours[start + index];
      if (set.has(col)) {
        cursors[row] = count - index;
        return col;
      }
    }
    cursors[row] = count;
    return -1;
  }

  degrees(): Int32Array {
    const { starts, ends } = this;
    const degrees = new Int32Array(this.rows);
    for (let row = 0; row < degrees.length; row++) degrees[row] = ends[row] - starts[row];
    return degrees;
  }

  /** Adds each column's number of neighbours to `counts`. */
  countByCol(counts: Int32Array): Task {
    return inSpans(this.starts, (firstRow, endRow) => {
      const { starts, ends, neighbours } = this;
      for (let row = firstRow; row < endRow; row++) {
        const start = starts[row];
        // Rows with no room between them make one loop, whose end is mispredicted only once.
        while (row + 1 < endRow && ends[row] === starts[row + 1]) row++;
        for (let at = start, end = ends[row]; at < end; at++) counts[neighbours[at]]++;
      }
    });
  }

  /** The same pairs, listed by column. */
  *reversed(): Task<ListGraph> {
    const colStarts = new Int32Array(this.cols + 2);
    yield* this.countByCol(colStarts.subarray(2));
    for (let col = 0; col < this.cols; col++) colStarts[col + 2] += colStarts[col + 1];
    const colEnds = colStarts.subarray(1);
    const rowsByCol = new Int32Array(colStarts[this.cols + 1]);
    const [places, rows] = [new Int32Array(PLACES_AT_ONCE), new Int32Array(PLACES_AT_ONCE)];
    yield* inSpans(this.starts, (firstRow, endRow) => {
      const { starts, ends, neighbours } = this;
      let count = 0;
      for (let row = firstRow; row < endRow; row++) {
        for (let at = starts[row], end = ends[row]; at < end; at++) {
          places[count] = neighbours[at];
          rows[count++] = row;
          if (count < PLACES_AT_ONCE) continue;
          append(places, rows, count, colEnds, rowsByCol);
          count = 0;
        }
      }
      append(places, rows, count, colEnds, rowsByCol);
    });
    return new ListGraph(this.rows, colStarts.subarray(0, -1), rowsByCol);
  }

  /** Moves the lists apart, so that they have room for the pairs of a graph that contains this. */
  *makeRoomFor({ starts }: ListGraph): Task {
    const roomy = new ListGraph(this.cols, starts);
    yield* inSpans(starts, (firstRow, endRow) => {
      for (let row = firstRow; row < endRow; row++) {
        for (let at = this.starts[row]; at < this.ends[row]; at++) {
          roomy.link(row, this.neighbours[at]);
        }
      }
    });
    ({ starts: this.starts, ends: this.ends, neighbours: this.neighbours } = roomy);
  }

  link(row: number, col: number): void {
    this.neighbours[this.ends[row]++] = col;
  }

  add({ rows, cols }: Pairs, start: number, end: number): void {
    for (let pair = start; pair < end; pair++) this.link(rows[pair], cols[pair]);
  }

  remove({ rows }: Pairs, start: number, end: number): void {
    for (let pair = start; pair < end; pair++) this.ends[rows[pair]]--;
  }
}

function append(
  cols: Int32Array,
  rows: Int32Array,
  count: number,
  ends: Int32Array,
  to: Int32Array,
): void {
  for (let pair = 0; pair < count; pair++) cols[pair] = ends[cols[pair]]++;
  for (let pair = 0; pair < count; pair++) to[cols[pair]] = rows[pair];
}

/** Turns per-row counts into the position where each row starts, with the total at the end. */
export function startsOf(counts: Int32Array): Int32Array {
  const starts = new Int32Array(counts.length + 1);
  for (let row = 0; row < counts.length; row++) starts[row + 1] = starts[row] + counts[row];
  return starts;
}
