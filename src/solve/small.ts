import type { MatrixView } from '../costs/matrix.js';
import { SMALL_SIDE, SmallSearch } from '../search/small.js';
import { emptyStats } from '../base/stats.js';
import type { Solution, SolveOptions } from '../base/types.js';

/** Taken while in use, as reading a cell can run a caller's getter, and that may solve too. */
let idleSearch: SmallSearch | undefined;

/** Solves a small matrix at once, unless the options ask for a particular way. */
export function solveSmall(view: MatrixView, options: SolveOptions): Solution | undefined {
  const { rows, cols } = view;
  if (rows === 0 || cols === 0 || rows > SMALL_SIDE || cols > SMALL_SIDE) return undefined;
  const { algorithm, matcher = 'auto', tieBreak = 'none', backend, device } = options;
  if (algorithm || matcher !== 'auto' || tieBreak !== 'none') return undefined;
  if (backend === 'gpu' || (device && backend !== 'cpu')) return undefined;

  const start = performance.now();
  const search = idleSearch ?? new SmallSearch();
  idleSearch = undefined;
  const solution = search.solve(view, emptyStats());
  idleSearch = search;
  if (!solution) return undefined;
  const { value, stats } = solution;
  stats.passes = 1;
  stats.ms.total = stats.ms.matching = performance.now() - start;
  options.onProgress?.({ lower: value, upper: value, probes: 0 });
  options.signal?.throwIfAborted();
  return solution;
}
