import { isSumOfSquares } from '../costs/metrics.js';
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
  private x = 0;
  private y = 0;
  private z = 0;
  private readonly points = this.tree.points;
  private readonly boxes = this.tree.boxes;
  private readonly dimensions = this.tree.dimensions;

  override placeAt({ points }: PointTree, position: number): void {
    const { origin, dimensions } = this;
    origin[0] = this.x = points[position * dimensions];
    origin[1] = this.y = points[position * dimensions + 1];
    if (dimensions > 2) origin[2] = this.z = points[position * dimensions + 2];
  }

  override sift(start: number, end: number): number {
    const { points, dimensions, x, y, z, outer } = this;
    let mask = 0;
    for (let at = (end - 1) * dimensions; at >= start * dimensions; at -= dimensions) {
      const across = points[at] - x;
      const along = points[at + 1] - y;
      const up = dimensions > 2 ? points[at + 2] - z : 0;
      mask = (mask << 1) | Number(across * across + along * along + up * up <= outer);
    }
    return mask;
  }

  protected override totalTo(position: number): number {
    const { points, dimensions } = this;
    const across = points[position * dimensions] - this.x;
    const along = points[position * dimensions + 1] - this.y;
    const up = dimensions > 2 ? points[position * dimensions + 2] - this.z : 0;
    return across * across + along * along + up * up;
  }

  protected override totalToBox(node: number): number {
    const { boxes, dimensions } = this;
    const at = 2 * node * dimensions;
    const across = gapTo(this.x, boxes[at], boxes[at + 1]);
    const along = gapTo(this.y, boxes[at + 2], boxes[at + 3]);
    const up = dimensions > 2 ? gapTo(this.z, boxes[at + 4], boxes[at + 5]) : 0;
    return across * across + along * along + up * up;
  }
}

export const isRound = ({ metric, sign, dimensions }: PointsView): boolean =>
  isSumOfSquares(metric) && sign > 0 && (dimensions === 2 || dimensions === 3);

export function openBall(view: PointsView, tree: PointTree, anchors?: Anchors): Ball {
  return new (isRound(view) ? RoundBall : Ball)(view, tree, anchors);
}
