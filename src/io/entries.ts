import { checkLimit, MAX_LISTED_PAIRS } from '../base/limits.js';
import type { Sparse } from './parsed.js';
import { errorAt } from './reading.js';

/** Collects the pairs of a file that lists them. */
export class SparseBuilder {
  private readonly rowIndices: Int32Array;
  private readonly colIndices: Int32Array;
  private readonly values: Float64Array;
  private readonly lines: Uint32Array;
  private count = 0;

  constructor(capacity: number) {
    checkLimit(capacity, MAX_LISTED_PAIRS, 'entries', 'Save a dense matrix as .npy.');
    this.rowIndices = new Int32Array(capacity);
    this.colIndices = new Int32Array(capacity);
    this.values = new Float64Array(capacity);
    this.lines = new Uint32Array(capacity);
  }

  add(row: number, col: number, cost: number, line: number): void {
    this.rowIndices[this.count] = row;
    this.colIndices[this.count] = col;
    this.values[this.count] = cost;
    this.lines[this.count++] = line;
  }

  build(rows: number, cols: number): Sparse {
    this.rejectRepeats(rows, cols);
    return {
      rows,
      cols,
      rowIndices: this.rowIndices.subarray(0, this.count),
      colIndices: this.colIndices.subarray(0, this.count),
      values: this.values.subarray(0, this.count),
    };
  }

  /** Chains each row's entries and walks the chains, so that empty rows take no time. */
  private rejectRepeats(rows: number, cols: number): void {
    const { rowIndices, colIndices, lines, count } = this;
    // Links count entries from 1, as a new array is all 0 for none.
    const firstOfRow = new Int32Array(rows);
    const lastOfCol = new Int32Array(cols);
    const next = new Int32Array(count);
    for (let entry = count - 1; entry >= 0; entry--) {
      next[entry] = firstOfRow[rowIndices[entry]];
      firstOfRow[rowIndices[entry]] = entry + 1;
    }
    for (let first = 0; first < count; first++) {
      const row = rowIndices[first];
      if (firstOfRow[row] !== first + 1) continue;
      for (let entry = first; entry >= 0; entry = next[entry] - 1) {
        const col = colIndices[entry];
        const earlier = lastOfCol[col] - 1;
        if (earlier >= 0 && rowIndices[earlier] === row) {
          const problem = `this repeats the pair of line ${lines[earlier]}. List each pair once.`;
          throw errorAt({ line: lines[entry], column: 1, row, col }, problem);
        }
        lastOfCol[col] = entry + 1;
      }
    }
  }
}
