/* Where the optimum is likely to lie, from the optimum of a small random part of the problem. */
import { Random } from '../base/numeric/random.js';
import type { Task } from '../base/task.js';
import { ANY_COST, type Kernels, type Range } from '../kernels/contract.js';
import { DepthFirst } from '../matching/depth-first.js';
import { ListGraph, startsOf } from '../matching/list-graph.js';
import { Matching } from '../matching/matching.js';
import type { Goal } from './bounds.js';

const MOST_CELLS = 128 * 128;
const SHARE_OF_CELLS = 1 / 256;
/** A part that assigns fewer pairs says too little. */
const FEWEST_PAIRS = 24;
/** One of this many of the part's costs is kept for quantiles. */
const THINNING = 4;
const BISECTIONS = 5;
/** The part's optimum tends to rank higher than the whole's. In units of 1 / √pairs. */
const MARGIN = { under: 1.8, over: 0.8 };

/** A random graph holds a full matching from about ln n pairs a line on. This leaves room. */
export const pairsForRandomCosts = (size: number): number => 4 * size * Math.log(size + 1);

/** A sample of the costs, and the stretch of it that should hold the optimum. */
export class Forecast {
  /** How many pairs each sampled cost stands for. */
  readonly weight: number;
  /** The part's optimum, unless that was as low as for random costs. */
  readonly estimate: number | undefined;
  /** Ascending. Forbidden pairs come last. */
  private readonly sample: Float64Array;
  private readonly likely: { start: number; end: number };

  constructor(sample: Float64Array, weight: number, pairs: number, rank: number, isLow: boolean) {
    const unit = sample.length / Math.sqrt(pairs);
    this.sample = sample;
    this.weight = weight;
    this.estimate = isLow ? undefined : sample[rank];
    this.likely = { start: isLow ? 0 : rank - MARGIN.under * unit, end: rank + MARGIN.over * unit };
  }

  /** The cost with about so many pairs at or under it. */
  costAbove(pairs: number): number {
    return Math.min(this.sample[Math.ceil(pairs / this.weight)] ?? ANY_COST, ANY_COST);
  }

  /** How many sampled costs lie in the range. */
  countIn({ low, high }: Range): number {
    return this.rankOf((cost) => cost > high) - this.rankOf((cost) => cost >= low);
  }

  /**
   * So many ascending costs of a range, which must hold some of the sample. Outside the likely
   * stretch they lie `thinness` times as densely as in it.
   */
  quantiles({ low, high }: Range, count: number, thinness: number): number[] {
    const [start, end] = [this.rankOf((cost) => cost >= low), this.rankOf((cost) => cost > high)];
    const clamp = (rank: number): number => Math.max(start, Math.min(rank, end));
    const [from, to] = [clamp(this.likely.start), clamp(this.likely.end)];
    const density = to - from < count ? 1 : thinness;
    const [before, within, after] = [density * (from - start), to - from, density * (end - to)];
    return Array.from({ length: count }, (_, index) => {
      const place = ((index + 1) / (count + 1)) * (before + within + after) - before;
      const beyond = place < 0 ? place : Math.max(0, place - within);
      return this.sample[Math.floor(from + place - beyond + (beyond && beyond / density))];
    });
  }

  /** The first rank whose cost passes a test that all later ones pass too. */
  private rankOf(test: (cost: number) => boolean): number {
    let [start, end] = [0, this.sample.length];
    while (start < end) {
      const middle = (start + end) >> 1;
      if (test(this.sample[middle])) end = middle;
      else start = middle + 1;
    }
    return start;
  }
}

/**
 * Solves, roughly, the same share of the rows, of the columns' seats and of the pairs wanted.
 * Returns nothing where that part would be too small.
 */
export function* forecastOptimum(kernels: Kernels, goal: Goal): Task<Forecast | undefined> {
  const seats = goal.capacity?.reduce((total, room) => total + room, 0) ?? goal.cols;
  const cells = Math.min(MOST_CELLS, SHARE_OF_CELLS * kernels.pairCount);
  const share = Math.sqrt(cells / (goal.rows * seats));
  const [rows, cols, size] = [goal.rows, seats, goal.size].map((all) => Math.round(share * all));
  if (size < FEWEST_PAIRS) return undefined;

  const random = new Random(1);
  const spread = (count: number, all: number): Float64Array =>
    new Float64Array(count).map((_, index) => Math.floor(((index + random.next()) * all) / count));
  const [someRows, someSeats] = [spread(rows, goal.rows), spread(cols, seats)];
  const costs = yield* readPart(kernels, someRows, colsOf(someSeats, goal.capacity));

  const sample = new Float64Array(Math.floor(costs.length / THINNING));
  for (let index = 0; index < sample.length; index++) {
    sample[index] = costs[THINNING * index + random.below(THINNING)];
  }
  sample.sort();

  const matcher = new DepthFirst(rows, cols);
  const rowStarts = startsOf(new Int32Array(rows).fill(cols));
  function* holdsEnough(rank: number): Task<boolean> {
    const graph = graphWithin(Math.min(sample[rank], ANY_COST), costs, cols, rowStarts);
    return !(yield* matcher.grow(graph, new Matching(rows, cols), size));
  }
  let low = Math.min(Math.floor(pairsForRandomCosts(size) / THINNING), sample.length - 1);
  const isLow = yield* holdsEnough(low);
  let high = isLow ? low : sample.length - 1;
  for (let step = 0; step < BISECTIONS && low < high; step++) {
    const middle = (low + high) >> 1;
    if (sample[middle] === Infinity || (yield* holdsEnough(middle))) high = middle;
    else low = middle;
  }
  return new Forecast(sample, kernels.pairCount / sample.length, size, (low + high) >> 1, isLow);
}

/** The columns of ascending seats, where the seats are numbered column by column. */
function colsOf(seats: Float64Array, capacity: Int32Array | undefined): Int32Array {
  if (!capacity) return new Int32Array(seats);
  let [col, seatsSoFar] = [0, capacity[0]];
  return Int32Array.from(seats, (seat) => {
    while (seat >= seatsSoFar) seatsSoFar += capacity[++col];
    return col;
  });
}

/** Row by row. A bad cell reads as forbidden: the first pass will name it. */
function* readPart(kernels: Kernels, rows: Float64Array, cols: Int32Array): Task<Float64Array> {
  const length = rows.length * cols.length;
  const costs = new Float64Array(length);
  const pairs = { rows: new Int32Array(length), cols: new Int32Array(length), costs };
  rows.forEach((row, index) => {
    pairs.rows.fill(row, index * cols.length, (index + 1) * cols.length);
    pairs.cols.set(cols, index * cols.length);
  });
  yield* kernels.gather(pairs);
  for (let cell = 0; cell < length; cell++) if (!(costs[cell] > -Infinity)) costs[cell] = Infinity;
  return costs;
}

function graphWithin(
  threshold: number,
  costs: Float64Array,
  cols: number,
  rowStarts: Int32Array,
): ListGraph {
  const graph = new ListGraph(cols, rowStarts);
  for (let row = 0, cell = 0; row < graph.rows; row++) {
    for (let col = 0; col < cols; col++) if (costs[cell++] <= threshold) graph.link(row, col);
  }
  return graph;
}
