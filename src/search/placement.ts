/* Which thresholds the next pass takes. */
import { nextDown } from '../base/numeric/float.js';
import type { Task } from '../base/task.js';
import { ANY_COST, type Kernels, type Partition, type Range } from '../kernels/contract.js';
import type { Bounds } from './bounds.js';
import { pairsForRandomCosts, type Forecast } from './forecast.js';

const EVERYTHING = { low: -ANY_COST, high: ANY_COST };
/** With no forecast, the opening takes this many times the pairs that random costs need. */
const BLIND_OPENING = 4;
/** With no upper bound yet, the optimum is often just over the lower one. */
const FIRST_STEP = 1 / 36;
/** Aims under the band limit, as a sample splits the costs unevenly. */
const SAMPLING_SLACK = 1.2;
const GAPS_PER_BAND = 2;
/** How densely levels lie where the forecast does not expect the optimum, beside where it does. */
const FALLBACK_DENSITY = 0.4;
/** The forecast's sample serves a later pass if it has this many costs for each level. */
const SAMPLES_PER_LEVEL = 4;

/** Kernels that fit their thresholds take any number of quantiles. So many describe the costs. */
const QUANTILES_TO_FIT = 63;

export const levelsWanted = (kernels: Kernels): number =>
  kernels.fit ? QUANTILES_TO_FIT : kernels.levelsPerPass;

/** Levels about the forecast, or else one that gives a short band and settles random costs. */
export function* openingThresholds(
  kernels: Kernels,
  size: number,
  forecast: Forecast | undefined,
): Task<number[]> {
  const { pairCount, bandLimit } = kernels;
  const share = forecast
    ? (forecast.opening ?? 1)
    : (BLIND_OPENING * pairsForRandomCosts(size)) / pairCount;
  if (forecast?.countIn(EVERYTHING) && share * pairCount > bandLimit) {
    const thresholds = ladderOver(EVERYTHING, levelsWanted(kernels), forecast, kernels);
    return kernels.fit?.(thresholds, false) ?? thresholds;
  }
  if (2 * share >= 1) return [ANY_COST];

  const shares = [share / 2, share, 1.5 * share];
  const quantiles =
    forecast?.lowQuantiles(shares) ??
    (yield* kernels.partition({}, { ...EVERYTHING, high: Infinity }, shares)).quantiles;
  const [sparser, aimed, denser] = shares.map((_, index) =>
    Math.min(quantiles[index] ?? ANY_COST, ANY_COST),
  );
  // Ties can make the graph far denser than aimed at, and half the aim is usually enough.
  return [aimed === denser ? sparser : aimed];
}

export interface Round {
  readonly bounds: Bounds;
  /** The number of pairs in the window, or `Infinity` while it has no upper level. */
  readonly width: number;
  readonly forecast: Forecast | undefined;
  partition(range: Range, fractions: number[]): Task<Partition>;
}

/** Ascending thresholds from `lower` on and under `upper`. */
export function* nextThresholds(kernels: Kernels, round: Round): Task<number[]> {
  const { bounds, width, forecast } = round;
  const range = { low: bounds.lower, high: nextDown(bounds.upper) };
  const first = bounds.isLowerPromising ? [bounds.lower] : [];
  const enough = 2 ** Math.ceil(Math.log2((GAPS_PER_BAND * width) / kernels.bandLimit)) - 1;
  const room = Math.min(levelsWanted(kernels), enough) - first.length;
  if (room === 0) return first;

  let rest: number[];
  if (forecast && forecast.countIn(range) >= SAMPLES_PER_LEVEL * room) {
    const isOpen = width === Infinity;
    rest = isOpen ? ladderOver(range, room, forecast, kernels) : forecast.quantiles(range, room, 1);
  } else {
    const isEven = width < Infinity || room === 1 || 1 / room <= FIRST_STEP;
    const fractions = isEven ? evenFractions(room + 1) : [FIRST_STEP, ...evenFractions(room)];
    const { count, quantiles } = yield* round.partition(range, fractions);
    // What else the window holds is forbidden, or ties with `upper`: cut that off.
    rest = count * SAMPLING_SLACK <= kernels.bandLimit ? [range.high] : quantiles;
  }
  return isolateTies([...first, ...rest], bounds.lower);
}

function evenFractions(parts: number): number[] {
  return Array.from({ length: parts - 1 }, (_, index) => (index + 1) / parts);
}

/** Where levels are free, they also go where the optimum is unlikely, which bounds the passes. */
function ladderOver(range: Range, count: number, forecast: Forecast, { fit }: Kernels): number[] {
  const thresholds = fit
    ? forecast.quantiles(range, count, 0)
    : [...forecast.quantiles(range, count - 1, FALLBACK_DENSITY), range.high];
  return isolateTies(thresholds, range.low);
}

/** A cost that comes up again is that of many pairs. A level just under it keeps them off a band. */
function isolateTies(thresholds: number[], lowest: number): number[] {
  const lowered = thresholds.map((cost, index) =>
    cost === thresholds[index + 1] ? Math.max(nextDown(cost), lowest) + 0 : cost,
  );
  return [...new Set(lowered)];
}
