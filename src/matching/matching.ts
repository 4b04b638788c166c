import { inRanges, type Task } from '../base/task.js';
import type { Adjacency, ColSet, Graph } from './graph.js';

export const FREE = -1;

/** Where columns have capacities, only `rowToCol` and `size` are kept up. */
export class Matching {
  readonly rowToCol: Int32Array;
  readonly colToRow: Int32Array;
  size = 0;

  constructor(rows: number, cols: number) {
    this.rowToCol = new Int32Array(rows).fill(FREE);
    this.colToRow = new Int32Array(cols).fill(FREE);
  }

  /** Pairs a row with a column. It is one step of an augmentation, so `size` is the caller's. */
  pair(row: number, col: number): void {
    this.rowToCol[row] = col;
    this.colToRow[col] = row;
  }

  /** Flips the path that ends at a free column, given the row each column was reached from. */
  augment(freeCol: number, reachedFrom: Int32Array): void {
    for (let col = freeCol; col !== FREE;) {
      const row = reachedFrom[col];
      const released = this.rowToCol[row];
      this.pair(row, col);
      col = released;
    }
    this.size++;
  }

  clear(): void {
    this.rowToCol.fill(FREE);
    this.colToRow.fill(FREE);
    this.size = 0;
  }

  copyFrom(other: Matching): void {
    this.rowToCol.set(other.rowToCol);
    this.colToRow.set(other.colToRow);
    this.size = other.size;
  }

  /** Drops the pairs that the graph lacks. */
  restrictTo(graph: Adjacency): Task {
    const { rowToCol, colToRow } = this;
    return inRanges(rowToCol.length, graph.stepsPerRow, (firstRow, endRow) => {
      for (let row = firstRow; row < endRow; row++) {
        const col = rowToCol[row];
        if (col === FREE || graph.has(row, col)) continue;
        rowToCol[row] = colToRow[col] = FREE;
        this.size--;
      }
    });
  }

  /** Fills `list` with the free rows and returns that part of it. */
  listFreeRows(list: Int32Array): Int32Array {
    const { rowToCol } = this;
    let count = 0;
    for (let row = 0; row < rowToCol.length; row++) {
      if (rowToCol[row] === FREE) list[count++] = row;
    }
    return list.subarray(0, count);
  }

  /** Makes `set` the free columns. */
  markFreeCols(set: ColSet): ColSet {
    const { colToRow } = this;
    set.clear();
    for (let col = 0; col < colToRow.length; col++) if (colToRow[col] === FREE) set.add(col);
    return set;
  }
}

/** A maximum-matching algorithm, with its scratch space for graphs of one shape. */
export interface Matcher<Kind extends Adjacency = Graph> {
  /**
   * Grows a matching of `graph` to `size` pairs. If the graph has no matching that large, leaves a
   * maximum one and returns a set of columns that has every one with room, no neighbour of a free row,
   * and no neighbour of a row whose own column is outside it. Closed columns may be in it or not.
   */
  grow(graph: Kind, matching: Matching, size: number): Task<ColSet | undefined>;
}
