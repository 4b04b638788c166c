import type { Graph } from '../matching/graph.js';
import { select } from '../base/numeric/select.js';
import { inRanges, type Task } from '../base/task.js';
import type { Bounds } from './bounds.js';
import type { Band } from '../kernels/contract.js';

const PIVOT_SAMPLE = 512;

/**
 * Closes the bounds by bisection on the band, with no further pass over the costs. `graph` has the
 * pairs under the band and room for the band's, and is used up.
 */
export function* finishOnBand(band: Band, graph: Graph, bounds: Bounds): Task {
  // The pairs before `start` are in the graph, and those from `end` on cost more than `upper`.
  let start = 0;
  let end = band.costs.length;
  while (!bounds.isClosed) {
    const threshold = bounds.isLowerPromising
      ? bounds.lower
      : yield* medianCandidate(band, start, end, bounds);
    if (threshold === undefined) return bounds.close();
    const split = yield* splitAt(threshold, band, start, end);
    yield* inRanges(split - start, 1, (from, to) => graph.add(band, start + from, start + to));
    if (yield* bounds.probe(threshold, graph)) {
      if (bounds.isClosed) return;
      yield* inRanges(split - start, 1, (from, to) => graph.remove(band, start + from, start + to));
      end = split;
    } else {
      start = split;
    }
  }
}

/**
 * Only a pair outside the cover can lead to a larger matching, so the median of those is probed.
 * Where they are all among the cheapest, a quartile of the rest keeps the search logarithmic.
 */
function* medianCandidate(
  band: Band,
  start: number,
  end: number,
  bounds: Bounds,
): Task<number | undefined> {
  const step = Math.ceil((end - start) / PIVOT_SAMPLE);
  const sample: number[] = [];
  const candidates: number[] = [];
  for (let pair = start; pair < end; pair += step) {
    if (band.costs[pair] < bounds.upper) sample.push(band.costs[pair]);
    if (isCandidate(band, pair, bounds)) candidates.push(band.costs[pair]);
  }
  if (candidates.length === 0) {
    yield* inRanges(end - start, 1, (from, to) => {
      listCandidates(band, start + from, start + to, bounds, candidates);
    });
  }
  if (candidates.length === 0) return undefined;
  const median = select(Float64Array.from(candidates), (candidates.length - 1) >> 1);
  return Math.max(median, select(Float64Array.from(sample), sample.length >> 2) ?? median);
}

function isCandidate({ rows, cols, costs }: Band, pair: number, bounds: Bounds): boolean {
  const { cover } = bounds;
  if (cover && cover.rows[rows[pair]] | cover.cols[cols[pair]]) return false;
  return costs[pair] >= bounds.lower && costs[pair] < bounds.upper;
}

function listCandidates(
  band: Band,
  start: number,
  end: number,
  bounds: Bounds,
  list: number[],
): void {
  for (let pair = start; pair < end; pair++) {
    if (isCandidate(band, pair, bounds)) list.push(band.costs[pair]);
  }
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
