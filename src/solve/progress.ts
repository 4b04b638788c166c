import type { Goal } from '../search/bounds.js';
import { ANY_COST } from '../kernels/contract.js';
import type { SolveOptions, Stats } from '../base/types.js';

/** Passes bounds on to `onProgress` in the caller's sign. They never widen, even after a restart. */
export function progressReporter(
  { onProgress, maximize }: SolveOptions,
  stats: Stats,
): Goal['report'] {
  let lower = -Infinity;
  let upper = Infinity;
  return (newLower, newUpper) => {
    if (!onProgress || newLower === Infinity) return;
    lower = Math.max(lower, newLower);
    if (newUpper < ANY_COST || newUpper === lower) upper = Math.min(upper, newUpper);
    const { probes } = stats;
    onProgress(
      maximize
        ? { lower: 0 - upper, upper: 0 - lower, probes }
        : { lower: lower + 0, upper: upper + 0, probes },
    );
  };
}
