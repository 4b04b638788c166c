import { inRanges, type Task } from '../base/task.js';
import type { Pairs } from '../base/pairs.js';
import { ColSet, colSetWords, type Graph } from './graph.js';

/** A graph as a list of neighbours a row, for graphs too sparse for one bit a pair to pay. */
export class ListGraph implements Graph {
  readonly rows: number;
  readonly cols: number;
  readonly stepsPerRow: number;
  private readonly rowStarts: Int32Array;
  private readonly rowCounts: Int32Array;
  readonly neighbours: Int32Array;
  private readonly colSets: ColSet[] = [];

  /** Starts empty. Row r has room for `rowStarts[r + 1] - rowStarts[r]` neighbours. */
  constructor(cols: number, rowStarts: Int32Array) {
    this.rows = rowStarts.length - 1;
    this.cols = cols;
    this.rowStarts = rowStarts;
    this.rowCounts = new Int32Array(this.rows);
    this.neighbours = new Int32Array(rowStarts[this.rows]);
    this.stepsPerRow = 8 + Math.ceil(this.neighbours.length / this.rows);
  }

  colSet(index: number): ColSet {
    return (this.colSets[index] ??= new ColSet(new Int32Array(colSetWords(this.cols)), this.cols));
  }

  has(row: number, col: number): boolean {
    const start = this.rowStarts[row];
    for (let position = start; position < start + this.rowCounts[row]; position++) {
      if (this.neighbours[position] === col) return true;
    }
    return false;
  }

  next(row: number, set: ColSet, cursors: Int32Array): number {
    const start = this.rowStarts[row];
    const count = this.rowCounts[row];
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
    const start = this.rowStarts[row];
    const count = this.rowCounts[row];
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
    return this.rowCounts;
  }

  /** A row's neighbours are the positions from its start up to its end. */
  startOf(row: number): number {
    return this.rowStarts[row];
  }

  endOf(row: number): number {
    return this.rowStarts[row] + this.rowCounts[row];
  }

  /** The same pairs, listed by column. */
  *reversed(): Task<ListGraph> {
    const { neighbours } = this;
    const counts = new Int32Array(this.cols);
    yield* inRanges(this.rows, this.stepsPerRow, (firstRow, endRow) => {
      for (let row = firstRow; row < endRow; row++) {
        for (let at = this.startOf(row), end = this.endOf(row); at < end; at++)
          counts[neighbours[at]]++;
      }
    });
    const reverse = new ListGraph(this.rows, startsOf(counts));
    yield* inRanges(this.rows, this.stepsPerRow, (firstRow, endRow) => {
      for (let row = firstRow; row < endRow; row++) {
        for (let at = this.startOf(row), end = this.endOf(row); at < end; at++)
          reverse.link(neighbours[at], row);
      }
    });
    return reverse;
  }

  link(row: number, col: number): void {
    this.neighbours[this.rowStarts[row] + this.rowCounts[row]++] = col;
  }

  add({ rows, cols }: Pairs, start: number, end: number): void {
    for (let pair = start; pair < end; pair++) this.link(rows[pair], cols[pair]);
  }

  remove({ rows }: Pairs, start: number, end: number): void {
    for (let pair = start; pair < end; pair++) this.rowCounts[rows[pair]]--;
  }
}

/** Turns per-row counts into the position where each row starts, with the total at the end. */
export function startsOf(counts: Int32Array): Int32Array {
  const starts = new Int32Array(counts.length + 1);
  for (let row = 0; row < counts.length; row++) starts[row + 1] = starts[row] + counts[row];
  return starts;
}
