import type { Graph } from '../matching/graph.js';
import { ListGraph, startsOf } from '../matching/list-graph.js';
import { nextDown } from '../numeric/float.js';
import { Random } from '../numeric/random.js';
import { select } from '../numeric/select.js';
import { inRanges, type Task } from '../task.js';
import type { Bounds } from './bounds.js';
import type { Band } from './kernels.js';

const PIVOT_SAMPLE = 63;

/**
 * Closes the bounds by bisection on the band, with no further pass over the costs. `below` is the
 * graph of the pairs under the band, and is used up.
 */
export function* finishOnBand(band: Band, below: Graph | undefined, bounds: Bounds): Task {
  const graph = below ?? (yield* emptyGraphFor(band, bounds));
  const random = new Random(band.costs.length);
  // The pairs before `start` are in the graph, and those from `end` on cost more than `upper`.
  let start = 0;
  let end = band.costs.length;
  while (!bounds.isClosed && start < end) {
    const pivot = bounds.isLowerPromising ? bounds.lower : median(band, start, end, random);
    const threshold = pivot < bounds.upper ? pivot : nextDown(bounds.upper);
    const split = yield* splitAt(threshold, band, start, end);
    yield* inRanges(split - start, 1, (from, to) => graph.add(band, start + from, start + to));
    if (yield* bounds.probe(threshold, graph)) {
      yield* inRanges(split - start, 1, (from, to) => graph.remove(band, start + from, start + to));
      end = split;
    } else {
      start = split;
    }
  }
}

function* emptyGraphFor({ rows }: Band, { goal }: Bounds): Task<Graph> {
  const counts = new Int32Array(goal.rows);
  yield* inRanges(rows.length, 1, (start, end) => {
    for (let pair = start; pair < end; pair++) counts[rows[pair]]++;
  });
  return new ListGraph(goal.cols, startsOf(counts));
}

function median({ costs }: Band, start: number, end: number, random: Random): number {
  const sample = new Float64Array(PIVOT_SAMPLE).map(() => costs[start + random.below(end - start)]);
  return select(sample, PIVOT_SAMPLE >> 1);
}

/** Moves the pairs that cost at most the threshold to the front, and returns where they end. */
function* splitAt(threshold: number, band: Band, start: number, end: number): Task<number> {
  let split = start;
  yield* inRanges(end - start, 1, (from, to) => {
    split = sweep(threshold, band, split, start + from, start + to);
  });
  return split;
}

/** Swaps every pair, since a branch on its cost would be mispredicted half the time. */
function sweep(threshold: number, band: Band, split: number, start: number, end: number): number {
  const { rows, cols, costs } = band;
  for (let pair = start; pair < end; pair++) {
    const row = rows[pair];
    const col = cols[pair];
    const cost = costs[pair];
    rows[pair] = rows[split];
    cols[pair] = cols[split];
    costs[pair] = costs[split];
    rows[split] = row;
    cols[split] = col;
    costs[split] = cost;
    split += Number(cost <= threshold);
  }
  return split;
}
