import type { Task } from '../base/task.js';
import { changedCostsError } from '../costs/checks.js';
import type { Band, Kernels, Level, Window } from '../kernels/contract.js';
import { BandGraph } from '../matching/band-graph.js';
import { Matching } from '../matching/matching.js';
import { completeMatching } from './augmenting-path.js';
import { finishOnBand } from './band.js';
import type { Bounds } from './bounds.js';
import { Bracket } from './bracket.js';
import { narrowWindow, widthOf } from './levels.js';
import { forecastOptimum, guessOptimum } from './forecast.js';
import { nextThresholds, openingThresholds } from './placement.js';

/** The share of a pass that is risked on paths, and the rows that one path is expected to read. */
const SHARE_FOR_PATHS = 1 / 8;
const ROWS_PER_PATH = 4;
/** Rounds that leave the window as it was: on fitted levels, on a poor sample, and on a tie. */
const MOST_STALLED_ROUNDS = 3;

/**
 * Garfinkel's threshold method (1971). It departs from the textbook in splitting the costs between
 * the bounds at many quantiles a pass, and in finishing on a list once few costs remain.
 */
export function* thresholdSearch(kernels: Kernels, bounds: Bounds, guesses?: number[]): Task {
  const forecast = yield* forecastOptimum(kernels, bounds.goal);
  const opening = guesses ?? openingThresholds(kernels, forecast);
  const { minima, levels, band } = yield* kernels.survey(opening);
  bounds.raise(minima);

  const window: Window = {};
  if (band) yield* searchBand(band, levels[0], undefined, bounds);
  if (bounds.isClosed) return;
  yield* narrowWindow(window, levels, bounds, kernels, guessOptimum(forecast, bounds.lower));
  if (levels.length === 1 && window.below) yield* placeOutliers(kernels, bounds, window.below);

  for (let stalledRounds = 0, mayBet = true; !bounds.isClosed;) {
    const { below, above } = window;
    const width = widthOf(window);
    if (above && width <= kernels.bandLimit) {
      return yield* searchBand(yield* kernels.band(above, below), above, below, bounds);
    }
    const guide = stalledRounds === 0 ? forecast : undefined;
    let thresholds = yield* nextThresholds(kernels, bounds, window, guide);
    // Fitted levels can all miss the window, so a round that stalled keeps the sampled costs.
    const isBet = mayBet && bounds.isLowerPromising;
    if (isBet) mayBet = false;
    thresholds = kernels.fit?.(thresholds, isBet || stalledRounds > 0) ?? thresholds;
    const { lower } = bounds;
    yield* narrowWindow(window, yield* kernels.threshold(thresholds, window), bounds, kernels);
    const isStalled = window.above ? widthOf(window) >= width : bounds.lower === lower;
    stalledRounds = isStalled ? stalledRounds + 1 : 0;
    if (stalledRounds > MOST_STALLED_ROUNDS) throw changedCostsError();
  }
}

function* searchBand(band: Band, above: Level, below: Level | undefined, bounds: Bounds): Task {
  if (bounds.lower > above.threshold) return;
  const graph = below?.graph ?? new BandGraph(above.graph.cols, band, above.graph.degrees());
  yield* finishOnBand(band, graph, bounds, above.threshold);
}

/** Where a few rows alone need costs over the opening level, their paths are cheaper than a pass. */
function* placeOutliers(kernels: Kernels, bounds: Bounds, { graph }: Level): Task {
  const { rows, cols, size, capacity } = bounds.goal;
  if (!(bounds instanceof Bracket) || bounds.isClosed || !kernels.fit || capacity || size < rows)
    return;
  if (bounds.short.size === 0) {
    bounds.short = new Matching(rows, cols);
    yield* bounds.matcher.grow(graph, bounds.short, size);
  }
  const mostRows = Math.floor(SHARE_FOR_PATHS * rows);
  if (ROWS_PER_PATH * bounds.missingPairs > mostRows) return;
  yield* completeMatching(bounds, kernels.sieve(), mostRows);
}
