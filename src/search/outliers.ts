/* Where a few lines alone need costs over the opening level, reading those is cheaper than a pass. */
import type { Task } from '../base/task.js';
import type { Kernels, Level } from '../kernels/contract.js';
import { Matching } from '../matching/matching.js';
import { completeMatching } from './augmenting-path.js';
import type { Bounds } from './bounds.js';
import { Bracket } from './bracket.js';

/** The share of a pass that is risked on paths, and the rows that one path is expected to read. */
const SHARE_FOR_PATHS = 1 / 8;
const ROWS_PER_PATH = 4;

/** `wasClipped`: the first lower bound was the level's own, so the survey may have left minima out. */
export function* placeOutliers(
  kernels: Kernels,
  bounds: Bounds,
  { graph }: Level,
  wasClipped: boolean,
): Task {
  const { rows, cols, size, capacity } = bounds.goal;
  if (!(bounds instanceof Bracket) || bounds.isClosed || !kernels.fit) return;
  if (wasClipped) bounds.raise(yield* kernels.minima(bounds.cover));
  if (capacity || size < rows) return;
  if (bounds.short.size === 0) {
    bounds.short = new Matching(rows, cols);
    yield* bounds.matcher.grow(graph, bounds.short, size);
  }
  const mostRows = Math.floor(SHARE_FOR_PATHS * rows);
  if (bounds.isClosed || ROWS_PER_PATH * bounds.missingPairs > mostRows) return;
  yield* completeMatching(bounds, kernels.sieve(), mostRows);
}
