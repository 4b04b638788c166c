import type { Task } from '../base/task.js';
import type { Bracket } from './bracket.js';
import type { Kernels } from '../kernels/contract.js';
import { thresholdSearch } from './threshold.js';

/** Steps that are allowed besides one for each halving of the missing pairs. */
const SPARE_STEPS = 3;

/**
 * The dual method: grow one matching while the threshold rises to the costs that König's cover
 * leaves uncovered. It takes the longest safe step, and not just the smallest uncovered cost.
 * `isWorthStep` is asked after each probe that fails.
 */
export function* dualSearch(
  kernels: Kernels,
  bracket: Bracket,
  isWorthStep = (): boolean => true,
): Task {
  bracket.raise((yield* kernels.survey([])).minima);
  while (!bracket.isClosed) {
    const [{ threshold, graph }] = yield* kernels.threshold([bracket.lower], {});
    if ((yield* bracket.probe(threshold, graph)) || !isWorthStep()) return;
    bracket.raise(yield* kernels.minima(bracket.cover));
  }
}

/**
 * The dual method while it closes in fast, and then the threshold method. It suits costs whose
 * passes are cheap beside a matching: often its first probe is its last, and the number of probes
 * stays logarithmic.
 */
export function* liftingSearch(kernels: Kernels, bracket: Bracket): Task {
  let allowance = Infinity;
  yield* dualSearch(kernels, bracket, () => {
    const missing = bracket.goal.size - bracket.short.size;
    allowance = Math.min(allowance / 2, missing * 2 ** SPARE_STEPS);
    return missing < allowance;
  });
  if (!bracket.isClosed) yield* thresholdSearch(kernels, bracket);
}

/** The dual method's steps, from the lower bound at hand. Asks after each failed probe whether to go on. */
export function* climb(kernels: Kernels, bracket: Bracket, isWorthStep: () => boolean): Task {
  while (!bracket.isClosed) {
    const [{ threshold, graph }] = yield* kernels.threshold([bracket.lower], {});
    if ((yield* bracket.probe(threshold, graph)) || !isWorthStep()) return;
    bracket.raise(yield* kernels.minima(bracket.cover));
  }
}
