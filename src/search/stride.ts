import type { Task } from '../base/task.js';
import { ANY_COST, type IndexKernels } from '../kernels/contract.js';
import type { Adjacency } from '../matching/graph.js';
import type { Bracket } from './bracket.js';

/** A failed probe that leaves more than this share of the missing pairs was too timid. */
const SLOW_PROGRESS = 1 / 4;
/** No probe goes further into the bracket. It is under half, as only a failure also lifts a bound. */
const DEEPEST = 0.4;
/** With no more pairs missing, the lower bound is a likely answer. */
const FEW_PAIRS = 2;
/** More than costs of one scale need. Then every other probe halves the bracket's exponents. */
const MOST_STRIDES = 32;

/**
 * The search for kernels that take any threshold at no cost, and cannot sample the costs. It is the
 * dual method, whose steps are Newton's on the number of missing pairs. While those are slow, it
 * goes ever more steps beyond the lower bound. Only a probe at that bound can end it.
 */
export function* strideSearch<Kind extends Adjacency>(
  kernels: IndexKernels<Kind>,
  bracket: Bracket<Kind>,
): Task {
  const { size } = bracket.goal;
  bracket.raise(yield* kernels.minima(bracket.cover, size - 1));
  let [threshold, stride, missing, hasJustFailed] = [bracket.lower, 2, 0, false];
  for (let probes = 1; !bracket.isClosed; probes++) {
    const [{ graph }] = yield* kernels.threshold([threshold], {});
    const isEnough = yield* bracket.probe(threshold, graph);
    let beyond: number;
    if (isEnough) {
      stride = Math.max(1, stride / 4);
      beyond = hasJustFailed && missing > FEW_PAIRS ? Infinity : 0;
    } else {
      const missingBefore = missing;
      missing = size - bracket.short.size;
      bracket.raise(yield* kernels.minima(bracket.cover, missing - 1));
      stride = missing > SLOW_PROGRESS * missingBefore ? 2 * stride : Math.max(1, stride / 2);
      beyond = (stride - 1) * (bracket.lower - threshold);
    }
    hasJustFailed = !isEnough;
    const { lower, upper } = bracket;
    threshold = lower + Math.min(beyond, DEEPEST * (upper - lower));
    if (probes >= MOST_STRIDES) threshold = probes % 2 ? lower : geometricMean(lower, upper);
    if (!(threshold >= lower && threshold < upper)) threshold = lower;
  }
}

/** Costs that come from distances all have the sign of `lower`. */
function geometricMean(lower: number, upper: number): number {
  const sign = lower < 0 ? -1 : 1;
  const rootOf = (cost: number): number =>
    Math.sqrt(Math.min(Math.max(sign * cost, Number.MIN_VALUE), ANY_COST));
  return sign * rootOf(lower) * rootOf(upper);
}
