import { inRanges, Pacer, type Task } from '../base/task.js';
import type { ColSet } from './graph.js';
import type { ListGraph } from './list-graph.js';
import { FREE, type Matching } from './matching.js';

/** The label of a column from which no alternating path leads to a free one. */
const CUT_OFF = 2 ** 30;
/** Between two resets of the labels. */
const MOST_PUSHES_PER_ROW = 4;

/**
 * Push-relabel matching on lists. A column's label is a lower bound on the pairs to undo between it
 * and a free column. A free row takes its lowest neighbour, and the row it displaces goes next in
 * turn. Labels drift from the true distances, so a breadth-first search resets them now and then.
 */
export class PushRelabel {
  private readonly labels: Int32Array;
  private readonly colQueue: Int32Array;
  /** The free rows that are not known to be cut off, as a ring. */
  private readonly waiting: Int32Array;
  private firstWaiting = 0;
  private waitingCount = 0;
  private readonly pacer = new Pacer();

  constructor(rows: number, cols: number) {
    this.labels = new Int32Array(cols);
    this.colQueue = new Int32Array(cols);
    this.waiting = new Int32Array(rows);
  }

  /** As `Matcher.grow`. */
  *grow(graph: ListGraph, matching: Matching, size: number): Task<ColSet | undefined> {
    this.firstWaiting = 0;
    this.waitingCount = matching.listFreeRows(this.waiting).length;
    matching.colToRow.forEach((row, col) => (this.labels[col] = Number(row !== FREE)));
    let reverse: ListGraph | undefined;
    // An early reset soon shows which rows are cut off. Later ones pay only after more pushes.
    for (let pushesPerRow = 1; ; pushesPerRow = MOST_PUSHES_PER_ROW) {
      yield* inRanges(pushesPerRow * graph.rows, 4 * graph.stepsPerRow, (start, end) => {
        this.pushInTurn(graph, matching, end - start, size);
      });
      if (matching.size >= size) return undefined;
      reverse ??= yield* graph.reversed();
      const reached = yield* this.relabel(reverse, matching);
      if (this.waitingCount > 0) continue;
      const leadToFreeCols = graph.colSet(0).clear();
      for (const col of reached) leadToFreeCols.add(col);
      return leadToFreeCols;
    }
  }

  private pushInTurn(graph: ListGraph, matching: Matching, pushes: number, size: number): void {
    const { waiting } = this;
    for (; pushes > 0 && this.waitingCount > 0 && matching.size < size; pushes--) {
      const displaced = this.push(graph, matching, waiting[this.firstWaiting]);
      if (displaced === FREE) this.waitingCount--;
      else waiting[(this.firstWaiting + this.waitingCount) % waiting.length] = displaced;
      this.firstWaiting = (this.firstWaiting + 1) % waiting.length;
    }
  }

  /** Gives a row its lowest neighbour, unless all are cut off. Returns the row that had it. */
  private push(graph: ListGraph, matching: Matching, row: number): number {
    const { labels } = this;
    const { neighbours } = graph;
    let bestCol = FREE;
    let lowest = CUT_OFF;
    let secondLowest = CUT_OFF;
    for (let position = graph.startOf(row), end = graph.endOf(row); position < end; position++) {
      const label = labels[neighbours[position]];
      if (label >= secondLowest) continue;
      secondLowest = Math.max(lowest, label);
      if (label >= lowest) continue;
      lowest = label;
      bestCol = neighbours[position];
    }
    if (bestCol === FREE) return FREE;
    const displaced = matching.colToRow[bestCol];
    if (displaced === FREE) matching.size++;
    else matching.rowToCol[displaced] = FREE;
    matching.pair(row, bestCol);
    labels[bestCol] = Math.min(secondLowest + 1, CUT_OFF);
    return displaced;
  }

  /** Makes the labels exact, and returns the columns that are not cut off. */
  private *relabel(reverse: ListGraph, { rowToCol, colToRow }: Matching): Task<Int32Array> {
    const { labels, colQueue, pacer } = this;
    const { neighbours } = reverse;
    let tail = 0;
    for (let col = 0; col < labels.length; col++) {
      labels[col] = colToRow[col] === FREE ? 0 : CUT_OFF;
      if (colToRow[col] === FREE) colQueue[tail++] = col;
    }
    const expand = (col: number): number => {
      const [start, end] = [reverse.startOf(col), reverse.endOf(col)];
      for (let position = start; position < end; position++) {
        const heldCol = rowToCol[neighbours[position]];
        if (heldCol === FREE || labels[heldCol] !== CUT_OFF) continue;
        labels[heldCol] = labels[col] + 1;
        colQueue[tail++] = heldCol;
      }
      return 1 + end - start;
    };
    for (let head = 0; head < tail; head++) if (pacer.isDue(expand(colQueue[head]))) yield;
    return colQueue.subarray(0, tail);
  }
}
