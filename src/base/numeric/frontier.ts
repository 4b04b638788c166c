import { IndexedHeap } from './heap.js';

/**
 * The labelled columns of one Dijkstra search. Those at the current level wait in a queue and not
 * in the heap, so that a search through equal labels is breadth-first and finds short paths.
 */
export class Frontier {
  /** The best label offered to each column, or `Infinity`. */
  readonly labels: Float64Array;
  /** The label of the columns now being taken. No offer may be lower. */
  level = 0;
  /** The columns that reached the current level or an earlier one, in that order. */
  readonly reached: Int32Array;
  reachedCount = 0;
  private takenCount = 0;
  private readonly heap: IndexedHeap;
  private readonly labelled: Int32Array;
  private labelledCount = 0;

  constructor(cols: number) {
    this.labels = new Float64Array(cols).fill(Infinity);
    this.reached = new Int32Array(cols);
    this.labelled = new Int32Array(cols);
    this.heap = new IndexedHeap(cols);
  }

  get labelledCols(): Int32Array {
    return this.labelled.subarray(0, this.labelledCount);
  }

  /** Forgets the last search, in time proportional to what it touched. */
  restart(level: number): void {
    while (this.labelledCount > 0) this.labels[this.labelled[--this.labelledCount]] = Infinity;
    this.heap.clear();
    this.reachedCount = this.takenCount = 0;
    this.level = level;
  }

  /** Gives a column a label lower than the one it has. */
  offer(col: number, label: number): void {
    if (this.labels[col] === Infinity) this.labelled[this.labelledCount++] = col;
    this.labels[col] = label;
    if (label > this.level) {
      this.heap.set(col, label);
    } else {
      this.heap.delete(col);
      this.reached[this.reachedCount++] = col;
    }
  }

  /** Takes the column with the lowest label, or returns -1 if no label is below `bound`. */
  takeBelow(bound: number): number {
    if (this.level >= bound) return -1;
    if (this.takenCount === this.reachedCount) {
      if (this.heap.topKey >= bound) return -1;
      this.level = this.heap.topKey;
      this.reached[this.reachedCount++] = this.heap.pop();
    }
    return this.reached[this.takenCount++];
  }
}
