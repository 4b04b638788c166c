import { timed } from '../base/stats.js';
import type { Task } from '../base/task.js';
import { changedCostsError } from '../costs/checks.js';
import type { Kernels, Level, Window } from '../kernels/contract.js';
import { listLines, type Cover } from '../matching/cover.js';
import { countBetween } from '../matching/graph.js';
import { ListGraph, startsOf } from '../matching/list-graph.js';
import { finishOnBand } from './band.js';
import type { Bounds } from './bounds.js';
import { forecastOptimum } from './forecast.js';
import { nextThresholds, openingThresholds } from './placement.js';

const FEW_ROWS = 1 / 16;
/** A forecast pays where one pass takes enough levels to bracket the optimum closely. */
const FEWEST_LEVELS_TO_FORECAST = 15;
/** Rounds that leave the window as it was: on fitted levels, on a poor sample, and on a tie. */
const MOST_STALLED_ROUNDS = 3;

/**
 * Garfinkel's threshold method (1971). It departs from the textbook in splitting the costs between
 * the bounds at many quantiles a pass, and in finishing on a list once few costs remain.
 */
export function* thresholdSearch(kernels: Kernels, bounds: Bounds, guesses?: number[]): Task {
  const isForecast = !guesses && kernels.levelsPerPass >= FEWEST_LEVELS_TO_FORECAST;
  const forecast = isForecast ? yield* forecastOptimum(kernels, bounds.goal) : undefined;
  const opening = guesses ?? (yield* openingThresholds(kernels, bounds.goal.size, forecast));
  const survey = yield* kernels.survey(opening);
  bounds.raise(survey.minima);

  const window: Window = {};
  yield* bisect(survey.levels, bounds, window);
  for (let stalledRounds = 0, mayBet = true; !bounds.isClosed;) {
    const width = widthOf(window);
    if (window.above && width <= kernels.bandLimit) {
      const band = yield* kernels.band(window.above, window.below);
      const graph =
        window.below?.graph ?? new ListGraph(kernels.cols, startsOf(window.above.graph.degrees()));
      return yield* finishOnBand(band, graph, bounds);
    }
    // Where levels are free, a ladder finds an upper bound sooner than the minima would.
    const isLadderFree = forecast && !kernels.fit;
    if (!window.above && !isLadderFree && isHeldBackByFewRows(bounds)) {
      bounds.raise(yield* kernels.minima(bounds.cover));
      if (bounds.isClosed) return;
    }
    let thresholds = yield* nextThresholds(kernels, {
      bounds,
      width,
      forecast: stalledRounds === 0 ? forecast : undefined,
      partition: (range, fractions) => kernels.partition(window, range, fractions),
    });
    if (kernels.fit && stalledRounds === 0) {
      thresholds = kernels.fit(thresholds, mayBet && bounds.isLowerPromising);
      mayBet &&= !bounds.isLowerPromising;
    }
    const { lower, upper } = bounds;
    yield* bisect(yield* kernels.threshold(thresholds, window), bounds, window);
    const isStalled = window.above
      ? widthOf(window) >= width
      : bounds.lower === lower && bounds.upper === upper;
    stalledRounds = isStalled ? stalledRounds + 1 : 0;
    if (stalledRounds > MOST_STALLED_ROUNDS) throw changedCostsError();
  }
}

/** The number of pairs between the window's levels. */
function widthOf({ below, above }: Window): number {
  return above ? countBetween(above.graph, below?.graph) : Infinity;
}

/** Whether a probe has just failed for want of columns for a few rows, which are quick to read. */
function isHeldBackByFewRows(bounds: Bounds): bounds is Bounds & { cover: Cover } {
  if (!bounds.cover || bounds.isLowerPromising) return false;
  const { rows } = bounds.cover;
  return rows.length - listLines(rows).length <= FEW_ROWS * rows.length;
}

/** Narrows the window to two neighbours among the ascending levels. */
function* bisect(levels: Level[], bounds: Bounds, window: Window): Task {
  function* unpacked(level: Level): Task<Level> {
    if (level.unpack) yield* timed(bounds.goal.stats, 'kernels', level.unpack(window));
    return level;
  }
  let start = levels.filter(({ threshold }) => threshold < bounds.lower).length;
  let end = levels.filter(({ threshold }) => threshold < bounds.upper).length;
  const known = start;
  while (start < end && !bounds.isClosed) {
    const isLowestLikely =
      levels[start].threshold <= bounds.lower || (bounds.isLowerPromising && known > 0);
    const index = isLowestLikely ? start : (start + end - 1) >> 1;
    const level = yield* unpacked(levels[index]);
    if (yield* bounds.probe(level.threshold, level.graph)) {
      window.above = level;
      end = index;
    } else {
      window.below = level;
      start = index + 1;
    }
  }
  const isCloser =
    known > 0 && levels[known - 1].threshold > (window.below?.threshold ?? -Infinity);
  if (isCloser && !bounds.isClosed) window.below = yield* unpacked(levels[known - 1]);
}
