/*
 * Points as the shaders see them: centred, scaled by a power of two and rounded to float32. The
 * margins bound the gap between a shader's distance and the scaled float64 one. With u = 2^-23,
 * the most that one float32 step errs by in any rounding mode, and d dimensions:
 *
 * - Rounding a coordinate x moves any of the norms by at most u |x|.
 * - The differences, the sum, the root and the threshold's rounding take under d + 16 steps.
 * - Squares that underflow lose up to 2^-126 each in float32, and 2^-1074 unscaled in float64.
 *
 * Each is taken twice over, which also covers the float64 roundings and the margin's own.
 */
import { SQEUCLIDEAN } from '../costs/metrics.js';
import type { Coordinates, PointsView } from '../costs/points.js';
import { scaleTo } from '../base/numeric/float.js';
import { select } from '../base/numeric/select.js';
import { Pacer, type Task } from '../base/task.js';

const TWO_STEPS = 2 ** -22;
/** Squares of coordinates of this size, summed over any number of axes, fit float32. */
const COORDINATE_EXPONENT = 40;
/** Past every scaled distance, and short of float32's overflow. */
const WIDEST_MARGIN = 2 ** 100;
const FARTHEST_THRESHOLD = 2 ** 110;

export interface PointFrame {
  readonly sources: Float32Array;
  readonly targets: Float32Array;
  /** The `Frame` of read-points.wgsl. */
  readonly description: Float32Array;
  /** A threshold on the costs, as one on the shaders' distances. */
  scaleThreshold(threshold: number): number;
}

export function* framePoints(view: PointsView): Task<PointFrame> {
  // Points with no axes all coincide, as they do on one axis of zeros.
  const dimensions = Math.max(view.dimensions, 1);
  const { halfCentre, halfReach } = yield* measure(view);
  const halfScale = scaleTo(halfReach, COORDINATE_EXPONENT);
  const scale = halfScale / 2;

  function* place(coordinates: Coordinates, count: number): Task<Float32Array> {
    const placed = new Float32Array(dimensions * count);
    const pacer = new Pacer();
    for (let axis = 0; axis < view.dimensions; axis++) {
      for (let index = axis * count; index < (axis + 1) * count; index++) {
        placed[index] = (coordinates[index] / 2 - halfCentre[axis]) * halfScale;
      }
      if (pacer.isDue(count)) yield;
    }
    return placed;
  }

  const float64Underflow = view.metric <= SQEUCLIDEAN ? scale * 2 ** -536 : 0;
  const description = Float32Array.of(
    0,
    Math.expm1((dimensions + 16) * TWO_STEPS),
    TWO_STEPS,
    Math.min(dimensions * (2 ** -62 + float64Underflow), WIDEST_MARGIN),
  );
  new Uint32Array(description.buffer)[0] = dimensions;
  return {
    sources: yield* place(view.sources, view.rows),
    targets: yield* place(view.targets, view.cols),
    description,
    scaleThreshold(threshold) {
      const size = Math.abs(threshold);
      const length = view.metric === SQEUCLIDEAN ? Math.sqrt(size) : size;
      return Math.sign(threshold) * Math.min(length * scale, FARTHEST_THRESHOLD);
    },
  };
}

/** The centre is a median, which an outlier cannot drag away. Halves cannot overflow. */
function* measure(view: PointsView): Task<{ halfCentre: Float64Array; halfReach: number }> {
  const { rows, cols, sources, targets } = view;
  const halfCentre = new Float64Array(view.dimensions);
  const onAxis = new Float64Array(rows + cols);
  const pacer = new Pacer();
  let halfReach = 0;
  for (let axis = 0; axis < view.dimensions; axis++) {
    onAxis.set(sources.subarray(axis * rows, (axis + 1) * rows));
    onAxis.set(targets.subarray(axis * cols, (axis + 1) * cols), rows);
    halfCentre[axis] = select(onAxis, onAxis.length >> 1) / 2;
    for (const x of onAxis) halfReach = Math.max(halfReach, Math.abs(x / 2 - halfCentre[axis]));
    if (pacer.isDue(8 * onAxis.length)) yield;
  }
  return { halfCentre, halfReach };
}
