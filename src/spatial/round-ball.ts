import { CHEBYSHEV, MANHATTAN } from '../costs/metrics.js';
import type { PointsView } from '../costs/points.js';
import type { Anchors } from './anchors.js';
import { Ball } from './ball.js';
import type { PointTree } from './tree.js';

/** The distance from x to an interval, without a branch. */
function gapTo(x: number, low: number, high: number): number {
  return (low - x + Math.abs(low - x) + (x - high + Math.abs(x - high))) / 2;
}

/** The usual ball, with its loops written out: sums of squares, minimised, in the plane or in space. */
class RoundBall extends Ball {
  override sift(start: number, end: number, labels: Int32Array, ceiling: number): number {
    const { origin, outer } = this;
    const { points, dimensions } = this.tree;
    const x = origin[0];
    const y = origin[1];
    const z = origin[dimensions - 1];
    let mask = 0;
    for (let position = end - 1; position >= start; position--) {
      const at = position * dimensions;
      const across = points[at] - x;
      const along = points[at + 1] - y;
      const up = dimensions > 2 ? points[at + 2] - z : 0;
      const total = across * across + along * along + up * up;
      mask = (mask << 1) | (Number(total <= outer) & Number(labels[position] < ceiling));
    }
    return mask;
  }

  protected override totalToBox(node: number): number {
    const { origin } = this;
    const { boxes, dimensions } = this.tree;
    const at = 2 * node * dimensions;
    const across = gapTo(origin[0], boxes[at], boxes[at + 1]);
    const along = gapTo(origin[1], boxes[at + 2], boxes[at + 3]);
    const up = dimensions > 2 ? gapTo(origin[2], boxes[at + 4], boxes[at + 5]) : 0;
    return across * across + along * along + up * up;
  }
}

export function openBall(view: PointsView, tree: PointTree, anchors?: Anchors): Ball {
  const { metric, sign, dimensions } = view;
  const isRound = metric !== MANHATTAN && metric !== CHEBYSHEV && sign > 0;
  const Kind = isRound && (dimensions === 2 || dimensions === 3) ? RoundBall : Ball;
  return new Kind(view, tree, anchors);
}
