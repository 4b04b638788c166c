import { Pacer, type Task } from '../base/task.js';
import type { ColSet } from './graph.js';
import type { ListGraph } from './list-graph.js';
import { FREE, type Matching } from './matching.js';

/** The label of a column from which no alternating path leads to a free one. */
export const CUT_OFF = 2 ** 29;

const STEPS_PER_SLICE = 2 ** 15;

/**
 * Breadth-first searches along alternating paths, from either end. Each gives up after so many
 * steps. One that runs out of lines before it meets the other end proves that the matching is a
 * maximum, and returns the set that `Matcher.grow` owes.
 */
export class ListSearches {
  private readonly queue: Int32Array;
  private head = 0;
  private tail = 0;
  private hasMetOtherEnd = false;
  private readonly pacer = new Pacer();

  constructor(cols: number) {
    this.queue = new Int32Array(cols);
  }

  *fromFreeRows(graph: ListGraph, matching: Matching, steps: number): Task<ColSet | undefined> {
    const { rowToCol, colToRow } = matching;
    const { queue, pacer } = this;
    const unreached = graph.colSet(0).fill();
    this.head = this.tail = 0;
    let root = rowToCol.indexOf(FREE);
    while (root >= 0 || this.head < this.tail) {
      const row = root >= 0 ? root : colToRow[queue[this.head++]];
      if (row === FREE || steps < 0) return undefined;
      const taken = this.reachCols(graph, row, unreached);
      if (root >= 0) root = rowToCol.indexOf(FREE, root + 1);
      steps -= taken;
      if (pacer.isDue(4 * taken)) yield;
    }
    return unreached;
  }

  private reachCols(
    { starts, ends, neighbours }: ListGraph,
    row: number,
    unreached: ColSet,
  ): number {
    const start = starts[row];
    const end = ends[row];
    for (let position = start; position < end; position++) {
      const col = neighbours[position];
      if (!unreached.has(col)) continue;
      unreached.delete(col);
      this.queue[this.tail++] = col;
    }
    return 1 + end - start;
  }

  /** Also makes the labels exact as far as it gets, and lifts the others to that distance. */
  *fromFreeCols(
    reverse: ListGraph,
    matching: Matching,
    steps: number,
    labels: Int32Array,
    reached: ColSet,
  ): Task<ColSet | undefined> {
    this.startAtFreeCols(matching, reached);
    for (steps += this.tail * reverse.stepsPerRow; steps > 0 && this.head < this.tail;) {
      steps -= this.labelCols(reverse, matching, Math.min(steps, STEPS_PER_SLICE), labels, reached);
      yield;
    }
    const isExhausted = this.head === this.tail;
    if (isExhausted && !this.hasMetOtherEnd) return reached;
    liftOthers(labels, reached, isExhausted ? CUT_OFF : labels[this.queue[this.head]] + 1);
    return undefined;
  }

  private startAtFreeCols({ colToRow }: Matching, reached: ColSet): void {
    this.head = this.tail = 0;
    this.hasMetOtherEnd = false;
    reached.clear();
    for (let col = -1; (col = colToRow.indexOf(FREE, col + 1)) >= 0;) {
      reached.add(col);
      this.queue[this.tail++] = col;
    }
  }

  /** Goes on for about so many steps, and returns how many it took. */
  private labelCols(
    { starts, neighbours }: ListGraph,
    { rowToCol }: Matching,
    steps: number,
    labels: Int32Array,
    reached: ColSet,
  ): number {
    const { queue } = this;
    let { head, tail } = this;
    let taken = 0;
    while (head < tail && taken < steps) {
      const col = queue[head++];
      const [start, end] = [starts[col], starts[col + 1]];
      const label = labels[col] + 1;
      for (let position = start; position < end; position++) {
        const heldCol = rowToCol[neighbours[position]];
        if (heldCol === FREE) this.hasMetOtherEnd = true;
        else if (!reached.has(heldCol)) {
          reached.add(heldCol);
          labels[heldCol] = label;
          queue[tail++] = heldCol;
        }
      }
      taken += 1 + end - start;
    }
    this.head = head;
    this.tail = tail;
    return taken;
  }
}

function liftOthers(labels: Int32Array, reached: ColSet, floor: number): void {
  for (let col = 0; col < labels.length; col++) {
    if (labels[col] < floor && !reached.has(col)) labels[col] = floor;
  }
}
