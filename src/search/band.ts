import type { Graph } from '../matching/graph.js';
import { lowestBit } from '../base/numeric/bits.js';
import { select } from '../base/numeric/select.js';
import { inRanges, type Task } from '../base/task.js';
import type { Bounds } from './bounds.js';
import type { Band } from '../kernels/contract.js';

const PIVOT_SAMPLE = 512;
/** With no upper bound, a probe adds about so many uncovered pairs for each missing one, doubled each time. */
const CANDIDATES_PER_GAIN = 5;

/**
 * Closes the bounds by bisection on the band, with no further pass over the costs. `graph` has the
 * pairs under the band and room for the band's, and is used up. If `top`, the band's threshold, is
 * not known to be enough and is not, the lower bound ends above it.
 */
export function* finishOnBand(band: Band, graph: Graph, bounds: Bounds, top: number): Task {
  // The pairs before `start` are in the graph, and those from `end` on cost more than `upper`.
  let start = 0;
  let end = band.costs.length;
  for (let reach = CANDIDATES_PER_GAIN; !bounds.isClosed && bounds.lower <= top; reach *= 2) {
    const rank = bounds.upper > top ? reach * bounds.missingPairs : undefined;
    const threshold = bounds.isLowerPromising
      ? bounds.lower
      : ((yield* candidate(band, start, end, bounds, rank)) ?? Math.min(top, bounds.upper));
    if (threshold === bounds.upper) return bounds.close();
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
 * Only a pair outside the cover can lead to a larger matching, so this is the cost of about that rank
 * among those, or else their median. Where they are all among the cheapest, a quartile of the rest keeps the search logarithmic.
 */
function* candidate(
  band: Band,
  start: number,
  end: number,
  bounds: Bounds,
  rank?: number,
): Task<number | undefined> {
  let step = Math.ceil((end - start) / PIVOT_SAMPLE);
  const sample: number[] = [];
  const candidates: number[] = [];
  for (let pair = start; pair < end; pair += step) {
    if (band.costs[pair] < bounds.upper) sample.push(band.costs[pair]);
    if (isCandidate(band, pair, bounds)) candidates.push(band.costs[pair]);
  }
  if (candidates.length === 0) {
    step = 1;
    yield* inRanges(end - start, 1, (from, to) => {
      for (let pair = start + from; pair < start + to; pair++) {
        if (isCandidate(band, pair, bounds)) candidates.push(band.costs[pair]);
      }
    });
  }
  const index = rank === undefined ? (candidates.length - 1) >> 1 : Math.floor(rank / step);
  if (candidates[index] === undefined) return undefined;
  const cost = select(Float64Array.from(candidates), index);
  return Math.max(cost, select(Float64Array.from(sample), sample.length >> 2) ?? cost);
}

function isCandidate({ rows, cols, costs }: Band, pair: number, bounds: Bounds): boolean {
  const { cover } = bounds;
  if (cover && cover.rows[rows[pair]] | cover.cols[cols[pair]]) return false;
  return costs[pair] >= bounds.lower && costs[pair] < bounds.upper;
}

/** Moves the pairs that cost at most the threshold to the front, and returns where they end. */
function* splitAt(threshold: number, band: Band, start: number, end: number): Task<number> {
  let split = start;
  yield* inRanges(end - start, 1, (from, to) => {
    split = sweep(threshold, band, split, start + from, start + to);
  });
  return split;
}

/** Marks 32 pairs at a time, since a branch on each cost would often be mispredicted. */
function sweep(threshold: number, band: Band, split: number, start: number, end: number): number {
  const { rows, cols, costs } = band;
  for (let first = start; first < end; first += 32) {
    let marks = 0;
    for (let pair = Math.min(first + 32, end) - 1; pair >= first; pair--) {
      marks = (marks << 1) | Number(costs[pair] <= threshold);
    }
    for (; marks !== 0; marks &= marks - 1, split++) {
      const pair = first + lowestBit(marks);
      const row = rows[pair];
      const col = cols[pair];
      const cost = costs[pair];
      rows[pair] = rows[split];
      cols[pair] = cols[split];
      costs[pair] = costs[split];
      rows[split] = row;
      cols[split] = col;
      costs[split] = cost;
    }
  }
  return split;
}
