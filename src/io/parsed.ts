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

export type Nouns = [row?: string, col?: string];

/** What each format's reader gives: arrays of its own, where either infinity forbids a pair. */
export interface Parsed {
  costs: Dense | Sparse;
  rowLabels?: string[];
  colLabels?: string[];
  capacity?: Int32Array;
  /** What the file calls a row and a column, such as client and site. */
  nouns?: Nouns;
  /** Whether the file itself rounded the numbers to float32. */
  isFloat32?: boolean;
  /** Whether the option `cost` has picked among the fields of each pair. */
  tookCost?: boolean;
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
    this.widenFor(cost);
    this.data[index] = cost;
  }

  setRow(row: number, costs: Float64Array): void {
    for (let col = 0; col < costs.length && this.data.BYTES_PER_ELEMENT < 8; col++) {
      const cost = costs[col];
      const kept = this.data.BYTES_PER_ELEMENT === 1 ? cost & 255 : Math.fround(cost);
      if (kept !== cost) this.widenFor(cost);
    }
    this.data.set(costs, row * this.cols);
    this.end = Math.max(this.end, (row + 1) * this.cols);
  }

  private widenFor(cost: number): void {
    const written = this.data.subarray(0, this.end);
    this.data = new (Math.fround(cost) === cost ? Float32Array : Float64Array)(this.data.length);
    this.data.set(written);
  }

  build(): Dense {
    return { rows: this.rows, cols: this.cols, data: this.data };
  }
}
