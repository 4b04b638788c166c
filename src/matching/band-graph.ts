import type { Pairs } from '../base/pairs.js';
import { inRanges, type Task } from '../base/task.js';
import { ListGraph, startsOf } from './list-graph.js';

/**
 * Lists that hold the first pairs of a band, with room for all. Once its lists by column have been
 * asked for, it keeps them up.
 */
export class BandGraph extends ListGraph {
  private readonly band: Pairs;
  private length = 0;
  private reverse: ListGraph | undefined;

  constructor(cols: number, band: Pairs, rowCounts: Int32Array) {
    super(cols, startsOf(rowCounts));
    this.band = band;
  }

  override add(band: Pairs, start: number, end: number): void {
    super.add(band, start, end);
    this.reverse?.add(transposed(band), start, end);
    this.length += end - start;
  }

  override remove(band: Pairs, start: number, end: number): void {
    super.remove(band, start, end);
    this.reverse?.remove(transposed(band), start, end);
    this.length -= end - start;
  }

  override *reversed(): Task<ListGraph> {
    if (this.reverse) return this.reverse;
    const { cols } = this.band;
    const counts = new Int32Array(this.cols);
    yield* inRanges(cols.length, 1, (start, end) => {
      for (let pair = start; pair < end; pair++) counts[cols[pair]]++;
    });
    const reverse = new ListGraph(this.rows, startsOf(counts));
    yield* inRanges(this.length, 2, (start, end) => reverse.add(transposed(this.band), start, end));
    return (this.reverse = reverse);
  }
}

const transposed = ({ rows, cols }: Pairs): Pairs => ({ rows: cols, cols: rows });
