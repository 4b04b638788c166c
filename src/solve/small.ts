import type { Solution, SolveOptions, Stats } from '../base/types.js';
import type { MatrixView } from '../costs/matrix.js';
import type { View } from '../costs/view.js';
import { SMALL_SIDE, SmallSearch } from '../search/small.js';

/** Taken while in use, as reading a cell can run a caller's getter, and that may solve too. */
let idleSearch: SmallSearch | undefined;

/** Whether this is a small matrix, and the options ask for no particular way. */
export function isSmall(view: View, options: SolveOptions): view is MatrixView {
  const { form, rows, cols } = view;
  const { algorithm, matcher = 'auto', tieBreak = 'none' } = options;
  if (form !== 'matrix' || algorithm || matcher !== 'auto' || tieBreak !== 'none') return false;
  if ((options.capacity ?? options.size ?? options.costLimit) !== undefined) return false;
  return rows > 0 && cols > 0 && rows <= SMALL_SIDE && cols <= SMALL_SIDE;
}

/** Solves with no kernels. Returns nothing where the full search must explain a failure. */
export function solveSmall(
  view: MatrixView,
  { onProgress }: SolveOptions,
  stats: Stats,
): Solution | undefined {
  const search = idleSearch ?? new SmallSearch();
  idleSearch = undefined;
  const solution = search.solve(view, stats);
  idleSearch = search;
  if (!solution) return undefined;
  stats.passes = 1;
  onProgress?.({ lower: solution.value, upper: solution.value, probes: 0, phase: 'search' });
  return solution;
}
