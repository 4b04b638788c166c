import { addTerm, finishDistance, HAVERSINE } from '../costs/metrics.js';
import type { PointsView } from '../costs/points.js';
import { arcLength } from '../costs/sphere.js';
import type { Sign } from '../costs/view.js';
import type { PointTree } from './tree.js';

/** The computed arctangent need not be monotonic, but is within a few units in the last place. */
const ARC_MARGIN = 2 ** -48;

/**
 * Costs from one point to the points and boxes of a tree, in the view's sign. A box is measured by
 * the steps of the cost itself, and rounding is monotonic, so its bounds hold for the computed
 * costs. Where all of a node's points are equal, both bounds are their cost.
 */
export class Ruler {
  readonly tree: PointTree;
  protected readonly metric: number;
  protected readonly sign: Sign;
  protected readonly origin: Float64Array;

  constructor({ metric, sign }: Pick<PointsView, 'metric' | 'sign'>, tree: PointTree) {
    this.tree = tree;
    this.metric = metric;
    this.sign = sign;
    this.origin = new Float64Array(tree.dimensions);
  }

  /** Measures from a point of the other side's tree from now on. */
  placeAt({ points, dimensions }: PointTree, position: number): void {
    for (let axis = 0; axis < dimensions; axis++) {
      this.origin[axis] = points[position * dimensions + axis];
    }
  }

  /** The same float64 as the view's `costAt`. */
  costTo(position: number): number {
    const { origin, metric } = this;
    const { points, dimensions } = this.tree;
    let total = 0;
    let squaredSum = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const x = points[position * dimensions + axis];
      if (metric === HAVERSINE) {
        total += (origin[axis] - x) * (origin[axis] - x);
        squaredSum += (origin[axis] + x) * (origin[axis] + x);
      } else {
        total = addTerm(metric, total, origin[axis] - x);
      }
    }
    const distance =
      metric === HAVERSINE ? arcLength(total, squaredSum) : finishDistance(metric, total);
    return this.sign * distance + 0;
  }

  /** No point of the node costs less. */
  lowerBound(node: number): number {
    return this.sign * this.distanceToBox(node, this.sign < 0) + 0;
  }

  /** No point of the node costs more. */
  upperBound(node: number): number {
    return this.sign * this.distanceToBox(node, this.sign > 0) + 0;
  }

  private distanceToBox(node: number, isFarthest: boolean): number {
    const { origin, metric, tree } = this;
    const { boxes, dimensions } = tree;
    let total = 0;
    let squaredSum = 0;
    for (let axis = 0, at = 2 * node * dimensions; axis < dimensions; axis++, at += 2) {
      const gap = gapTo(origin[axis], boxes[at], boxes[at + 1], isFarthest);
      if (metric === HAVERSINE) {
        const sum = gapTo(-origin[axis], boxes[at], boxes[at + 1], !isFarthest);
        total += gap * gap;
        squaredSum += sum * sum;
      } else {
        total = addTerm(metric, total, gap);
      }
    }
    if (metric !== HAVERSINE) return finishDistance(metric, total);
    const margin = tree.isOnePlace(node) ? 0 : ARC_MARGIN;
    return arcLength(total, squaredSum) * (isFarthest ? 1 + margin : 1 - margin);
  }
}

export function gapTo(x: number, low: number, high: number, isFarthest: boolean): number {
  return isFarthest ? Math.max(x - low, high - x) : Math.max(low - x, x - high, 0);
}
