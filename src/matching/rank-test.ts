import { Random } from '../base/numeric/random.js';
import { inRanges, type Task } from '../base/task.js';
import type { Graph } from './graph.js';

/** Below 2^23, so that a panel's worth of products adds up exactly in float64. */
export const DEFAULT_PRIME = 8_388_593;
const PANEL_ROWS = 32;

/**
 * Ibarra and Moran (1981): with a random residue at each pair, a graph's matrix has the size of a
 * maximum matching as its rank, or less with probability at most size / prime.
 */
export class RankTest {
  private readonly rows: number;
  private readonly cols: number;
  private readonly prime: number;
  private readonly residues: Float64Array;
  private readonly random = new Random(1);

  constructor(rows: number, cols: number, prime: number) {
    this.rows = rows;
    this.cols = cols;
    this.prime = prime;
    this.residues = new Float64Array(rows * cols);
  }

  /** Block elimination: reduce a panel of rows, then clear its pivot columns from all later rows. */
  *rank(graph: Graph): Task<number> {
    const { rows, cols } = this;
    yield* this.draw(graph);
    let rank = 0;
    for (let first = 0; first < rows && rank < cols; first += PANEL_ROWS) {
      const end = Math.min(first + PANEL_ROWS, rows);
      const firstCol = rank;
      const pivotRows: number[] = [];
      for (let row = first; row < end; row++) {
        this.eliminate(row, pivotRows, firstCol);
        if (this.makePivot(row, first, rank)) {
          for (const earlier of pivotRows) this.eliminate(earlier, [row], rank);
          pivotRows.push(row);
          rank++;
        }
        yield;
      }
      yield* inRanges(rows - end, pivotRows.length * cols, (start, stop) => {
        for (let row = end + start; row < end + stop; row++) {
          this.eliminate(row, pivotRows, firstCol);
        }
      });
    }
    return rank;
  }

  private draw(graph: Graph): Task {
    const { residues, cols, prime, random } = this;
    const everyCol = graph.colSet(0).fill();
    const cursors = new Int32Array(this.rows);
    residues.fill(0);
    return inRanges(this.rows, cols, (firstRow, endRow) => {
      for (let row = firstRow; row < endRow; row++) {
        for (let col; (col = graph.next(row, everyCol, cursors)) >= 0;) {
          residues[row * cols + col] = random.below(prime);
        }
      }
    });
  }

  /**
   * Subtracts from a row the multiples of the pivot rows that clear their columns. Those columns
   * start at `firstCol` and hold an identity block, so the multiples can be read off the row.
   */
  private eliminate(row: number, pivotRows: readonly number[], firstCol: number): void {
    const { residues, cols, prime } = this;
    const start = row * cols;
    const restCol = firstCol + pivotRows.length;
    for (let index = 0; index < pivotRows.length; index++) {
      const factor = residues[start + firstCol + index];
      if (factor === 0) continue;
      residues[start + firstCol + index] = 0;
      const pivotStart = pivotRows[index] * cols;
      for (let col = restCol; col < cols; col++) {
        residues[start + col] -= factor * residues[pivotStart + col];
      }
    }
    for (let cell = start + restCol; cell < start + cols; cell++) {
      residues[cell] = modulo(residues[cell], prime);
    }
  }

  /** Swaps a nonzero entry of the row into `pivotCol` and scales it to 1, if the row has one. */
  private makePivot(row: number, firstLiveRow: number, pivotCol: number): boolean {
    const { residues, cols, prime } = this;
    const start = row * cols;
    let found = pivotCol;
    while (found < cols && residues[start + found] === 0) found++;
    if (found === cols) return false;
    for (
      let cell = firstLiveRow * cols;
      found !== pivotCol && cell < residues.length;
      cell += cols
    ) {
      const swapped = residues[cell + found];
      residues[cell + found] = residues[cell + pivotCol];
      residues[cell + pivotCol] = swapped;
    }
    const scale = inverse(residues[start + pivotCol], prime);
    for (let cell = start + pivotCol; cell < start + cols; cell++) {
      residues[cell] = modulo(residues[cell] * scale, prime);
    }
    return true;
  }
}

/** Exact for magnitudes below 2^52, and several times as fast as `%` on floats. */
const modulo = (value: number, prime: number): number => value - Math.floor(value / prime) * prime;

/** By Fermat's little theorem, value^(prime - 2). */
function inverse(value: number, prime: number): number {
  let result = 1;
  for (let exponent = prime - 2, power = value; exponent > 0; exponent >>= 1) {
    if (exponent & 1) result = modulo(result * power, prime);
    power = modulo(power * power, prime);
  }
  return result;
}
