import type { NumberArray } from '../types.js';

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

/** Fills a matrix in float32, which halves its memory, until a cost needs float64. */
export class DenseBuilder {
  readonly rows: number;
  readonly cols: number;
  private data: Float32Array | Float64Array;
  private isNarrow = true;
  private end = 0;

  constructor(rows: number, cols: number) {
    this.rows = rows;
    this.cols = cols;
    this.data = new Float32Array(rows * cols);
  }

  set(row: number, col: number, cost: number): void {
    if (this.isNarrow && Math.fround(cost) !== cost) this.widen();
    const index = row * this.cols + col;
    this.data[index] = cost;
    if (index >= this.end) this.end = index + 1;
  }

  build(): Dense {
    return { rows: this.rows, cols: this.cols, data: this.data };
  }

  private widen(): void {
    const written = this.data.subarray(0, this.end);
    this.data = new Float64Array(this.data.length);
    this.data.set(written);
    this.isNarrow = false;
  }
}
