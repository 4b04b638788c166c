/* Which of a pass's levels to probe. */
import { timed } from '../base/stats.js';
import type { Task } from '../base/task.js';
import type { Kernels, Level, Window } from '../kernels/contract.js';
import { countBetween } from '../matching/graph.js';
import type { Bounds } from './bounds.js';

/** The first step from a guess, as a share of the levels. */
const FIRST_STEP = 1 / 20;
/** A band this share of the longest takes less time to halve than a level does to unpack. */
const SHORT_BAND = 1 / 8;
/** After so many, the steps are left to halve the levels, which is sure to end soon. */
const MOST_SECANTS = 3;

/** The number of pairs between the window's levels. */
export function widthOf({ below, above }: Window): number {
  return above ? countBetween(above.graph, below?.graph) : Infinity;
}

/**
 * Narrows the window on ascending levels. It steps out from a guess, in growing steps, until it has
 * passed the optimum. The missing pairs tend to fall evenly, so two failures give a new guess.
 */
export function* narrowWindow(
  window: Window,
  levels: Level[],
  bounds: Bounds,
  { bandLimit }: Kernels,
  guess = -Infinity,
): Task {
  function* unpacked(level: Level): Task<Level> {
    if (level.unpack) yield* timed(bounds.goal.stats, 'kernels', level.unpack(window));
    return level;
  }
  const countUnder = (cost: number): number =>
    levels.filter(({ threshold }) => threshold < cost).length;
  const first = countUnder(bounds.lower);
  let [start, end] = [first, countUnder(bounds.upper)];
  const middle = (): number => (start + end - 1) >> 1;

  if (levels[first]?.threshold === bounds.lower) guess = bounds.lower;
  const isGuessed = guess >= bounds.lower;
  let index = isGuessed ? countUnder(guess) : middle();
  let step = isGuessed ? FIRST_STEP * levels.length : Infinity;
  let lastFailure: { index: number; missing: number } | undefined;
  for (let secants = 0; start < end && widthOf(window) > SHORT_BAND * bandLimit; step *= 3) {
    index = Math.max(start, Math.min(index, end - 1));
    const level = yield* unpacked(levels[index]);
    const isEnough = yield* bounds.probe(level.threshold, level.graph);
    if (bounds.isClosed) return;
    if (isEnough) {
      [window.above, end] = [level, index];
      index = Math.max(index - Math.ceil(step), middle());
      continue;
    }
    [window.below, start] = [level, index + 1];
    const missing = bounds.missingPairs;
    const slope = lastFailure ? (lastFailure.missing - missing) / (index - lastFailure.index) : 0;
    lastFailure = { index, missing };
    const root = index + Math.ceil(missing / slope);
    if (slope > 0 && root <= end && secants++ < MOST_SECANTS)
      [index, step] = [root, (root - index) / 24];
    else index = Math.min(index + Math.ceil(step), middle());
  }
  const under = levels[first - 1];
  if (under?.threshold > (window.below?.threshold ?? -Infinity))
    window.below = yield* unpacked(under);
}
