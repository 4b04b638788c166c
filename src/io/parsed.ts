import type { NumberArray } from '../base/types.js';

export interface Dense {
  rows: number;
  cols: number;
  data: NumberArray;
}

export interface Sparse {
  rows: number;
  cols: number;
  rowIndices: Int32Array;
  colIndices: Int32Array;
  values: Float64Array;
}

/** What each format's reader gives: arrays of its own, where either infinity forbids a pair. */
export interface Parsed {
  costs: Dense | Sparse;
  rowLabels?: string[];
  colLabels?: string[];
}

/** Below this, memory is no concern and float64 is what a caller expects. */
const MANY_CELLS = 2 ** 20;

/** Fills a matrix. A large one starts in bytes, and widens when a cost would not fit exactly. */
export class DenseBuilder {
  private readonly rows: number;
  private readonly cols: number;
  private data: Uint8Array | Float32Array | Float64Array;
  private end = 0;

  constructor(rows: number, cols: number) {
    this.rows = rows;
    this.cols = cols;
    this.data = new (rows * cols > MANY_CELLS ? Uint8Array : Float64Array)(rows * cols);
  }

  set(row: number, col: number, cost: number): void {
    const index = row * this.cols + col;
    if (index >= this.end) this.end = index + 1;
    this.data[index] = cost;
    if (this.data[index] === cost) return;
    const written = this.data.subarray(0, this.end);
    this.data = new (Math.fround(cost) === cost ? Float32Array : Float64Array)(this.data.length);
    this.data.set(written);
    this.data[index] = cost;
  }

  build(): Dense {
    return { rows: this.rows, cols: this.cols, data: this.data };
  }
}
