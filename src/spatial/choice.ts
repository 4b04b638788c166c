/* When points take the index, and which limit holds when they do not. */
import { checkLimit, MAX_DENSE_CELLS, MAX_DENSE_SIDE } from '../base/limits.js';
import type { SolveOptions } from '../base/types.js';
import { HAVERSINE } from '../costs/metrics.js';
import type { PointsView } from '../costs/points.js';

const MAX_INDEX_SIDE = 2 ** 22;
const MAX_INDEX_DIMENSIONS = 8;

/** By dimension, the pairs for each point from which the index is the faster. They are measured. */
const FEWEST_PAIRS_A_POINT = [0, 4000, 4000, 4000, 16000, 32000];
/** The kernels have no SIMD routine for a great circle. */
const FEWEST_ARCS_A_POINT = 200;

export function takesIndex(view: PointsView, options: SolveOptions): boolean {
  if (obstacleOf(view, options)) return false;
  const { rows, cols, dimensions, metric } = view;
  const fewest = metric === HAVERSINE ? FEWEST_ARCS_A_POINT : FEWEST_PAIRS_A_POINT[dimensions];
  return rows * cols > Math.min((fewest ?? Infinity) * (rows + cols), MAX_DENSE_CELLS);
}

/** Throws if the points have too many pairs for the kernels, and cannot take the index. */
export function checkPointLimits(view: PointsView, options: SolveOptions): void {
  const { rows, cols } = view;
  const obstacle = obstacleOf(view, options);
  if (!obstacle) return;
  const remedy = `That limit holds where every pair is read, as the spatial index ${obstacle}.`;
  checkLimit(Math.max(rows, cols), MAX_DENSE_SIDE, 'points a side', remedy);
  checkLimit(rows * cols, MAX_DENSE_CELLS, 'cells', remedy);
}

function obstacleOf(view: PointsView, options: SolveOptions): string | undefined {
  const { backend = 'auto', device, algorithm, matcher = 'auto' } = options;
  if (Math.max(view.rows, view.cols) > MAX_INDEX_SIDE) {
    return `takes at most ${MAX_INDEX_SIDE.toLocaleString('en-US')} points a side. Use fewer`;
  }
  if (view.dimensions > MAX_INDEX_DIMENSIONS) {
    return `takes at most ${MAX_INDEX_DIMENSIONS} dimensions. Use fewer points or dimensions`;
  }
  if (backend === 'gpu' || (backend === 'auto' && device)) {
    return 'runs on the CPU. Leave out backend and device';
  }
  if (algorithm) return `does not run the algorithm '${algorithm}'. Leave that option out`;
  if (matcher !== 'auto') return `does not run the matcher '${matcher}'. Leave that option out`;
  return undefined;
}
