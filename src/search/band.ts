/* The end of the threshold method, on a list of pairs and with no further pass over the costs. */
import type { Graph } from '../matching/graph.js';
import { lowestBit } from '../base/numeric/bits.js';
import { select } from '../base/numeric/select.js';
import { inRanges, type Task } from '../base/task.js';
import { completeMatching } from './augmenting-path.js';
import type { Bounds } from './bounds.js';
import { Bracket } from './bracket.js';
import { CostedLists, markWithin } from './costed-lists.js';
import type { Band, Level } from '../kernels/contract.js';

const FEWEST_CANDIDATES = 4;
/** A probe adds about so many uncovered pairs for each missing one, doubled each time. */
const CANDIDATES_PER_GAIN = 3;
/** So many cheapest paths take less time than the probes that they save. */
const MOST_PATHS = 8;

/**
 * For a band that has all the pairs of a level. If that level is not known to be enough and is not,
 * the lower bound ends above it.
 */
export function* searchLists(band: Band, { threshold: top, graph }: Level, bounds: Bounds): Task {
  if (bounds.lower > top) return;
  const lists = new CostedLists(band, graph.degrees(), graph.cols);
  for (let reach = CANDIDATES_PER_GAIN; !bounds.isClosed && bounds.lower <= top; reach *= 2) {
    const rank = reach * bounds.missingPairs;
    const threshold = yield* nextThreshold(band, 0, band.costs.length, bounds, rank);
    if (threshold === bounds.upper && threshold <= top) return bounds.close();
    const level = Math.min(threshold, top);
    if ((yield* bounds.probe(level, yield* lists.within(level))) || level === top) continue;
    if (!(bounds instanceof Bracket) || bounds.goal.capacity || bounds.missingPairs > MOST_PATHS)
      continue;
    if (!(yield* completeMatching(bounds, lists)))
      yield* bounds.probe(top, yield* lists.within(top));
  }
}

/** Closes the bounds by bisection. `graph` has the pairs under the band and room for the band's. */
export function* bisectBand(band: Band, graph: Graph, bounds: Bounds): Task {
  // The pairs before `start` are in the graph, and those from `end` on cost more than `upper`.
  let start = 0;
  let end = band.costs.length;
  while (!bounds.isClosed) {
    const threshold = yield* nextThreshold(band, start, end, bounds, Infinity);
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
 * among those, or `upper` if there is none. Under a finite `upper` it is at most their median. Where
 * they are all among the cheapest, a quartile of the rest keeps the search logarithmic.
 */
function* nextThreshold(
  band: Band,
  start: number,
  end: number,
  bounds: Bounds,
  rank: number,
): Task<number> {
  if (bounds.isLowerPromising) return bounds.lower;
  const open: number[] = [];
  for (let step = Math.ceil(Math.sqrt(end - start + 1)); ; step = Math.ceil(step / 16)) {
    const isSampled = open.length >= FEWEST_CANDIDATES;
    const candidates: number[] = [];
    yield* inRanges(Math.ceil((end - start) / step), 2, (from, to) => {
      for (let pair = start + step * from; pair < start + step * to; pair += step) {
        const isCandidate = isUncovered(band, pair, bounds);
        if (isSampled && !isCandidate) continue;
        const cost = band.costs[pair];
        if (cost < bounds.lower || cost >= bounds.upper) continue;
        if (!isSampled) open.push(cost);
        if (isCandidate) candidates.push(cost);
      }
    });
    if (candidates.length < FEWEST_CANDIDATES && step > 1) continue;
    const last = bounds.upper < Infinity ? (candidates.length - 1) >> 1 : candidates.length - 1;
    if (last < 0) return bounds.upper;
    const cost = select(Float64Array.from(candidates), Math.min(Math.floor(rank / step), last));
    return Math.max(cost, select(Float64Array.from(open), open.length >> 2));
  }
}

function isUncovered({ rows, cols }: Band, pair: number, { cover }: Bounds): boolean {
  return !cover || (cover.rows[rows[pair]] | cover.cols[cols[pair]]) === 0;
}

/** Moves the pairs that cost at most the threshold to the front, and returns where they end. */
function* splitAt(threshold: number, band: Band, start: number, end: number): Task<number> {
  let split = start;
  yield* inRanges(end - start, 1, (from, to) => {
    split = sweep(threshold, band, split, start + from, start + to);
  });
  return split;
}

function sweep(threshold: number, band: Band, split: number, start: number, end: number): number {
  const { rows, cols, costs } = band;
  for (let first = start; first < end; first += 32) {
    let marks = markWithin(threshold, costs, first, end);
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
