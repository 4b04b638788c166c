import { emptyStats } from '../../src/base/stats.js';
import { runSync } from '../../src/base/task.js';
import { PointsView } from '../../src/costs/points.js';
import { readTerms } from '../../src/costs/terms.js';
import { findOptimum } from '../../src/search/optimum.js';
import { toSolution } from '../../src/solve/solution.js';
import { TreeKernels } from '../../src/spatial/kernels.js';

/** Solves on the index whatever the size. With `isFitted`, on trees shaped for a first answer. */
export function solveOnIndex(points, options, isFitted = false) {
  const view = runSync(PointsView.read(points, options.maximize ? -1 : 1));
  const [terms, stats] = [readTerms(view, options), emptyStats()];
  const kernels = new TreeKernels(view, terms.capacity, stats);
  const search = () => runSync(findOptimum(kernels, { view, terms, options, stats, report() {} }));
  if (isFitted) runSync(kernels.fitTo(search().matching));
  return toSolution(search(), view.sign, stats);
}
