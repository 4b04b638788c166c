/* A small random part of the problem, solved roughly. Its optimum ranks about as the whole's does. */
import { Random } from '../base/numeric/random.js';
import type { Task } from '../base/task.js';
import { isBadCost } from '../costs/checks.js';
import { ANY_COST, type Kernels } from '../kernels/contract.js';
import { drawAnywhere } from '../kernels/sample.js';
import { DepthFirst } from '../matching/depth-first.js';
import { countPairs } from '../matching/graph.js';
import { ListGraph, startsOf } from '../matching/list-graph.js';
import { Matching } from '../matching/matching.js';
import type { Goal } from './bounds.js';
import { Forecast, pairsForRandomCosts } from './forecast.js';

const MOST_CELLS = 128 * 128;
const SHARE_OF_CELLS = 1 / 256;
/** A part that assigns fewer pairs says too little. */
const FEWEST_PAIRS = 24;
/** Costs drawn for quantiles, for each of the part's. Its own share lines, and so stray together. */
const SAMPLE_SHARE = 1 / 4;
const BISECTIONS = 4;
/** The lowest, likeliest and highest rank of the optimum beside the part's, times √size. */
const MARGINS = [-2.6, -0.6, 1.5];
/**
 * In multiples of the pairs that random costs need. If so many suffice for the part, the optimum
 * ranks very low. Then the whole needs few if its costs are independent, and more if they are not,
 * as for well-mixed points in a plane.
 */
const LOW_OPTIMUM = { part: 5.2, independent: 2.5, related: 5 };

/**
 * Takes the same share of the rows, of the columns' seats and of the pairs wanted. Returns nothing
 * where that part would be too small.
 */
export function* forecastOptimum(kernels: Kernels, goal: Goal): Task<Forecast | undefined> {
  const seats = goal.capacity?.reduce((total, room) => total + room, 0) ?? goal.cols;
  const cells = Math.min(MOST_CELLS, SHARE_OF_CELLS * kernels.pairCount);
  const scale = Math.sqrt(cells / (goal.rows * seats));
  const [rows, cols, size] = [goal.rows, seats, goal.size].map((all) => Math.round(scale * all));
  if (size < FEWEST_PAIRS) return undefined;

  const random = new Random(1);
  const spread = (count: number, all: number): Float64Array =>
    new Float64Array(count).map((_, index) => Math.floor(((index + random.next()) * all) / count));
  const part = { rows: spread(rows, goal.rows), cols: colsOf(spread(cols, seats), goal.capacity) };
  const drawn = yield* readCosts(kernels, part, random);
  const [costs, sample] = [drawn.subarray(0, rows * cols), drawn.subarray(rows * cols).sort()];

  const matcher = new DepthFirst(rows, cols);
  const rowStarts = startsOf(new Int32Array(rows).fill(cols));
  let [tooFew, enough] = [0, Infinity];
  function* probe(rank: number): Task<boolean> {
    const graph = graphWithin(Math.min(sample[rank], ANY_COST), costs, cols, rowStarts);
    const isEnough = !(yield* matcher.grow(graph, new Matching(rows, cols), size));
    if (isEnough) enough = countPairs(graph);
    else tooFew = countPairs(graph);
    return isEnough;
  }
  const aroundShare = (pairs: number): number[] =>
    MARGINS.map((margin) => pairs / costs.length + margin / Math.sqrt(size));

  let end = sample.length - 1;
  let start = Math.min(
    Math.floor(SAMPLE_SHARE * LOW_OPTIMUM.part * pairsForRandomCosts(size)),
    end,
  );
  if (yield* probe(start)) {
    const kind = looksIndependent(sample[start], costs, cols) ? 'independent' : 'related';
    const opening = (LOW_OPTIMUM[kind] * pairsForRandomCosts(goal.size)) / kernels.pairCount;
    return new Forecast(drawn, sample, [0, 0, Math.max(opening, aroundShare(enough)[1])], opening);
  }
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (start + end) >> 1;
    if (yield* probe(middle)) end = middle;
    else start = middle;
  }
  return new Forecast(
    drawn,
    sample,
    aroundShare(enough < Infinity ? (tooFew + enough) / 2 : tooFew),
  );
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

/**
 * The part's costs row by row, and then a sample of all costs, in one request. A bad cell reads as
 * forbidden: the first pass will name it.
 */
function* readCosts(
  kernels: Kernels,
  part: { rows: Float64Array; cols: Int32Array },
  random: Random,
): Task<Float64Array> {
  const cells = part.rows.length * part.cols.length;
  const length = cells + Math.ceil(SAMPLE_SHARE * cells);
  const [rows, cols] = [new Int32Array(length), new Int32Array(length)];
  part.rows.forEach((row, index) => {
    rows.fill(row, index * part.cols.length, (index + 1) * part.cols.length);
    cols.set(part.cols, index * part.cols.length);
  });
  drawAnywhere(kernels, { rows: rows.subarray(cells), cols: cols.subarray(cells) }, random);
  const costs = new Float64Array(length);
  yield* kernels.gather({ rows, cols, costs });
  forbidBadCosts(costs);
  return costs;
}

function forbidBadCosts(costs: Float64Array): void {
  for (let pair = 0; pair < costs.length; pair++)
    if (isBadCost(costs[pair])) costs[pair] = Infinity;
}

function graphWithin(
  threshold: number,
  costs: Float64Array,
  cols: number,
  rowStarts: Int32Array,
): ListGraph {
  const graph = new ListGraph(cols, rowStarts);
  const { neighbours, ends } = graph;
  for (let row = 0, cell = 0; row < graph.rows; row++) {
    let end = cell;
    // Written whether it is kept or not, as a branch would often be mispredicted.
    for (let col = 0; col < cols; col++) {
      neighbours[end] = col;
      end += Number(costs[cell++] <= threshold);
    }
    ends[row] = end;
  }
  return graph;
}

/** Whether successive rows share two cheap columns about as rarely as chance would have it. */
function looksIndependent(threshold: number, costs: Float64Array, cols: number): boolean {
  let [cheap, twos] = [0, 0];
  for (let cell = cols; cell < costs.length;) {
    for (let shared = 0, end = cell + cols; cell < end; cell++) {
      const isCheap = Number(costs[cell] <= threshold);
      const isShared = isCheap & Number(costs[cell - cols] <= threshold);
      cheap += isCheap;
      twos += isShared * shared;
      shared += isShared;
    }
  }
  const byChance = (costs.length * cols * (cheap / costs.length) ** 4) / 2;
  return twos < 1.4 * byChance;
}
