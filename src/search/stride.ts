import type { Task } from '../base/task.js';
import type { IndexKernels } from '../kernels/contract.js';
import type { Adjacency } from '../matching/graph.js';
import type { Bracket } from './bracket.js';

/** A failed probe that leaves more than this share of the missing pairs was too timid. */
const SLOW_PROGRESS = 1 / 4;

/**
 * The search for kernels that take any threshold at no cost, and cannot sample the costs. It is the
 * dual method, whose steps are Newton's on the number of missing pairs. While those are slow, it
 * goes ever more steps beyond the lower bound, but never past the middle of the bracket.
 */
export function* strideSearch<Kind extends Adjacency>(
  kernels: IndexKernels<Kind>,
  bracket: Bracket<Kind>,
): Task {
  const { size } = bracket.goal;
  bracket.raise(yield* kernels.minima(bracket.cover, size - 1));
  let [threshold, stride, missing] = [bracket.lower, 1, 0];
  while (!bracket.isClosed) {
    console.log('  ', threshold, missing, stride, (process.cpuUsage().user / 1000) | 0);
    const [{ graph }] = yield* kernels.threshold([threshold], {});
    if (yield* bracket.probe(threshold, graph)) {
      [threshold, stride] = [bracket.lower, Math.max(1, stride / 4)];
      continue;
    }
    const missingBefore = missing;
    missing = size - bracket.short.size;
    bracket.raise(yield* kernels.minima(bracket.cover, missing - 1));
    stride = missing > SLOW_PROGRESS * missingBefore ? 2 * stride : Math.max(1, stride / 2);
    const { lower, upper } = bracket;
    const beyond = Math.min((stride - 1) * (lower - threshold), (upper - lower) / 2);
    threshold = lower + beyond < upper ? lower + beyond : lower;
  }
}
