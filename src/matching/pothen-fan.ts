import { Pacer, type Task } from '../task.js';
import type { ColSet, Graph } from './graph.js';
import { FREE, type Matcher, type Matching } from './matching.js';

export class PothenFan implements Matcher {
  private readonly freeRows: Int32Array;
  private readonly reachedFrom: Int32Array;
  private readonly searchCursors: Int32Array;
  private readonly lookaheadCursors: Int32Array;
  private visits = 0;

  constructor(rows: number, cols: number) {
    this.freeRows = new Int32Array(rows);
    this.reachedFrom = new Int32Array(cols);
    this.searchCursors = new Int32Array(rows);
    this.lookaheadCursors = new Int32Array(rows);
  }

  *grow(graph: Graph, matching: Matching, size: number): Task<ColSet | undefined> {
    const pacer = new Pacer();
    const freeCols = matching.markFreeCols(graph.colSet(0));
    const unvisited = graph.colSet(1);
    this.lookaheadCursors.fill(0);
    while (matching.size < size) {
      const sizeBefore = matching.size;
      unvisited.fill();
      this.searchCursors.fill(0);
      const roots = matching.listFreeRows(this.freeRows);
      for (let index = 0; index < roots.length && matching.size < size; index++) {
        this.search(graph, matching, roots[index], freeCols, unvisited);
        if (pacer.isDue(this.visits * graph.stepsPerRow)) yield;
      }
      if (matching.size === sizeBefore) return unvisited;
    }
    return undefined;
  }

  private search(
    graph: Graph,
    matching: Matching,
    root: number,
    freeCols: ColSet,
    unvisited: ColSet,
  ): void {
    const { reachedFrom } = this;
    this.visits = 0;
    for (let row = root; ; this.visits++) {
      const freeCol = graph.next(row, freeCols, this.lookaheadCursors);
      if (freeCol >= 0) {
        freeCols.delete(freeCol);
        reachedFrom[freeCol] = row;
        matching.augment(freeCol, reachedFrom);
        return;
      }
      const col = graph.next(row, unvisited, this.searchCursors);
      if (col >= 0) {
        unvisited.delete(col);
        reachedFrom[col] = row;
        row = matching.colToRow[col];
      } else if (matching.rowToCol[row] === FREE) return;
      else row = reachedFrom[matching.rowToCol[row]];
    }
  }
}
