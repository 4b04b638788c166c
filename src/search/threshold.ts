import { changedCostsError } from '../costs/checks.js';
import { listLines, type Cover } from '../matching/cover.js';
import { countBetween } from '../matching/graph.js';
import { ListGraph, startsOf } from '../matching/list-graph.js';
import { nextDown } from '../base/numeric/float.js';
import type { Task } from '../base/task.js';
import { finishOnBand } from './band.js';
import type { Bounds } from './bounds.js';
import { ANY_COST, type Kernels, type Level, type Window } from '../kernels/contract.js';

/** A random graph holds a full matching from about ln n pairs a line on. This leaves room. */
const OPENING_DENSITY = 4;
/** With no upper bound yet, the optimum is often just over the lower one. */
const FIRST_STEP = 1 / 36;
/** Aims under the band limit, as a sample splits the costs unevenly. */
const SAMPLING_SLACK = 1.2;
const FEW_ROWS = 1 / 16;
/** A round can leave the window as it was, but the next one cannot. */
const MOST_STALLED_ROUNDS = 2;

/**
 * Garfinkel's threshold method (1971). It departs from the textbook in splitting the costs between
 * the bounds at several quantiles a pass, and in finishing on a list once few costs remain.
 */
export function* thresholdSearch(kernels: Kernels, bounds: Bounds, guesses?: number[]): Task {
  const opening = guesses ?? [yield* openingThreshold(kernels, bounds.goal.size)];
  const survey = yield* kernels.survey(opening);
  bounds.raise(survey.minima);

  const window: Window = {};
  yield* bisect(survey.levels, bounds, window);
  for (let stalledRounds = 0; !bounds.isClosed;) {
    const width = widthOf(window);
    if (window.above && width <= kernels.bandLimit) {
      const band = yield* kernels.band(window.above, window.below);
      const graph =
        window.below?.graph ?? new ListGraph(kernels.cols, startsOf(window.above.graph.degrees()));
      return yield* finishOnBand(band, graph, bounds);
    }
    if (!window.above && isHeldBackByFewRows(bounds)) {
      bounds.raise(yield* kernels.minima(bounds.cover));
      if (bounds.isClosed) return;
    }
    const thresholds = yield* nextThresholds(kernels, bounds, window);
    yield* bisect(yield* kernels.threshold(thresholds, window), bounds, window);
    stalledRounds = window.above && widthOf(window) >= width ? stalledRounds + 1 : 0;
    if (stalledRounds > MOST_STALLED_ROUNDS) throw changedCostsError();
  }
}

/** The number of pairs between the window's levels. */
function widthOf({ below, above }: Window): number {
  return above ? countBetween(above.graph, below?.graph) : Infinity;
}

/** A threshold low enough to give a short band, and high enough to settle unstructured costs. */
function* openingThreshold(kernels: Kernels, size: number): Task<number> {
  const fraction = (OPENING_DENSITY * size * Math.log(size + 1)) / kernels.pairCount;
  if (2 * fraction >= 1) return ANY_COST;
  const everything = { low: -ANY_COST, high: Infinity };
  const fractions = [fraction / 2, fraction, 1.5 * fraction];
  const { quantiles } = yield* kernels.partition({}, everything, fractions);
  const [sparser, aimed, denser] = fractions.map((_, index) =>
    Math.min(quantiles[index] ?? ANY_COST, ANY_COST),
  );
  // Ties can make the graph far denser than aimed at, and half the aim is usually enough.
  return aimed === denser ? sparser : aimed;
}

/** Whether a probe has just failed for want of columns for a few rows, which are quick to read. */
function isHeldBackByFewRows(bounds: Bounds): bounds is Bounds & { cover: Cover } {
  if (!bounds.cover || bounds.isLowerPromising) return false;
  const { rows } = bounds.cover;
  return rows.length - listLines(rows).length <= FEW_ROWS * rows.length;
}

/** Ascending thresholds from `lower` on and under `upper`. */
function* nextThresholds(kernels: Kernels, bounds: Bounds, window: Window): Task<number[]> {
  const range = { low: bounds.lower, high: nextDown(bounds.upper) };
  const first = bounds.isLowerPromising ? [bounds.lower] : [];
  const room = kernels.levelsPerPass - first.length;
  if (room === 0) return first;

  const fractions =
    window.above || room === 1 ? evenFractions(room + 1) : [FIRST_STEP, ...evenFractions(room)];
  const { count, quantiles } = yield* kernels.partition(window, range, fractions);
  // What else the window holds is forbidden, or ties with `upper`: cut that off.
  const rest = count * SAMPLING_SLACK <= kernels.bandLimit ? [range.high] : quantiles;
  return [...new Set([...first, ...rest])];
}

function evenFractions(parts: number): number[] {
  return Array.from({ length: parts - 1 }, (_, index) => (index + 1) / parts);
}

/** Narrows the window to two neighbours among the ascending levels. */
function* bisect(levels: Level[], bounds: Bounds, window: Window): Task {
  for (let start = 0, end = levels.length; start < end && !bounds.isClosed;) {
    const index = levels[start].threshold <= bounds.lower ? start : (start + end - 1) >> 1;
    const level = levels[index];
    if (level.threshold >= bounds.lower && (yield* bounds.probe(level.threshold, level.graph))) {
      window.above = level;
      end = index;
    } else {
      window.below = level;
      start = index + 1;
    }
  }
}
