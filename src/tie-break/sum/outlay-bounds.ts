import { EUCLIDEAN, MANHATTAN } from '../../costs/metrics.js';
import type { PointsView } from '../../costs/points.js';
import { FREE } from '../../matching/matching.js';
import type { Ruler } from '../../spatial/ruler.js';
import { ROOT, type PointTree } from '../../spatial/tree.js';
import type { Casting } from '../casting.js';

/** Points with fewer are padded with zeros, which spares the inner loops a loop. */
export const AXES = 3;
/** Covers the rounding in a bound, as a share of its terms. */
const MARGIN = 2 ** -48;

/** A node's record is its box, as low and high for each axis, and then these. */
const ANCHOR = 2 * AXES;
const ANCHOR_OUTLAY = ANCHOR + AXES;
const ANCHOR_GAP = ANCHOR_OUTLAY + 1;
const LEAST_PRICE = ANCHOR_GAP + 1;
const DIAGONAL = LEAST_PRICE + 1;
const RECORD = DIAGONAL + 1;

/** For the metrics up to `MANHATTAN`, the same float64 as the view gives. */
export function lengthOf(metric: number, dx: number, dy: number, dz: number): number {
  if (metric === MANHATTAN) return Math.abs(dx) + Math.abs(dy) + Math.abs(dz);
  const squares = dx * dx + dy * dy + dz * dz;
  return metric === EUCLIDEAN ? Math.sqrt(squares) : squares;
}

/**
 * Lower bounds on an agent's outlays in the nodes of the jobs' tree. The distance to a box plus its
 * least price is a poor one where agents travel far, as prices then fall about as fast as distances
 * rise. So a node also has an anchor, an agent that likes it, and knows that agent's least outlay
 * there. Another agent's outlays differ from the anchor's by costs alone, which the box bounds well.
 * Prices only rise, so bounds from old prices stay true.
 */
export class OutlayBounds {
  readonly agentPoints: Float64Array;
  readonly jobPoints: Float64Array;
  /** The result of `boundChildren`. */
  readonly children = new Float64Array(2);
  private readonly view: PointsView;
  private readonly limit: number;
  private readonly tree: PointTree;
  /** Placed at the agent in question. */
  private readonly ruler: Ruler;
  private readonly prices: Float64Array;
  private readonly bidders: Int32Array;
  private readonly records: Float64Array;

  constructor(casting: Casting, ruler: Ruler, prices: Float64Array, bidders: Int32Array) {
    const { points, dimensions, boxes, firstLeaf } = (this.tree = ruler.tree);
    this.view = casting.view as PointsView;
    this.limit = casting.limit;
    this.ruler = ruler;
    this.prices = prices;
    this.bidders = bidders;
    this.agentPoints = padded(casting.agents.tree!.points, dimensions, AXES);
    this.jobPoints = padded(points, dimensions, AXES);
    const records = (this.records = padded(boxes, 2 * dimensions, RECORD));
    for (let at = RECORD * ROOT; at < RECORD * 2 * firstLeaf; at += RECORD) {
      const width = (axis: number): number => records[at + 2 * axis + 1] - records[at + 2 * axis];
      records[at + DIAGONAL] = lengthOf(EUCLIDEAN, width(0), width(1), width(2));
      records[at + LEAST_PRICE] = records[at + ANCHOR_OUTLAY] = -Infinity;
    }
  }

  boundChildren(agent: number, node: number): void {
    const { records, agentPoints } = this;
    const { metric, sign } = this.view;
    for (let child = 0; child < 2; child++) {
      const at = RECORD * (2 * node + child);
      let squares = 0;
      // The least by which a point of the box costs the agent more than it costs the anchor.
      let shift = 0;
      for (let axis = 0; axis < AXES; axis++) {
        const own = agentPoints[AXES * agent + axis];
        const other = records[at + ANCHOR + axis];
        const gap = gapOf(own - records[at + 2 * axis], own - records[at + 2 * axis + 1], sign);
        squares += gap * gap;
        // Along an axis the difference of the two terms is monotonic, so it is least at an end.
        const end = records[at + 2 * axis + +(sign * (own - other) > 0)];
        if (metric === MANHATTAN) shift += Math.abs(own - end) - Math.abs(other - end);
        else shift += (own - other) * (own - end + (other - end));
      }
      shift *= sign;
      let leastCost = metric < MANHATTAN ? sign * squares : this.ruler.lowerBound(2 * node + child);
      if (metric === EUCLIDEAN) {
        // A difference of distances is that of their squares over their sum.
        const gap = Math.sqrt(squares);
        const widening = sign * shift > 0 ? 2 * sign * records[at + DIAGONAL] : 0;
        shift /= Math.max(gap + records[at + ANCHOR_GAP] + widening, 0);
        leastCost = sign * gap;
      }
      const leastPrice = records[at + LEAST_PRICE];
      const anchored = records[at + ANCHOR_OUTLAY] + shift - MARGIN * Math.abs(shift);
      const bound = anchored > leastCost + leastPrice ? anchored : leastCost + leastPrice;
      this.children[child] = leastCost > this.limit ? Infinity : bound;
    }
  }

  /** Takes in the node's present prices. */
  renew(node: number): void {
    const { prices, records, jobPoints, agentPoints } = this;
    const { metric, sign } = this.view;
    const at = RECORD * node;
    const start = this.tree.starts[node];
    const end = this.tree.ends[node];
    let leastPrice = Infinity;
    for (let job = start; job < end; job++) if (prices[job] < leastPrice) leastPrice = prices[job];
    records[at + LEAST_PRICE] = leastPrice;

    let anchor = FREE;
    for (let job = (start + end) >> 1; job < end && anchor === FREE; job++)
      anchor = this.bidders[job];
    if (anchor === FREE || metric > MANHATTAN) return;
    let squares = 0;
    for (let axis = 0; axis < AXES; axis++) {
      const own = (records[at + ANCHOR + axis] = agentPoints[AXES * anchor + axis]);
      squares += gapOf(own - records[at + 2 * axis], own - records[at + 2 * axis + 1], sign) ** 2;
    }
    records[at + ANCHOR_GAP] = Math.sqrt(squares);
    let leastOutlay = Infinity;
    for (let job = start; job < end; job++) {
      const dx = records[at + ANCHOR] - jobPoints[AXES * job];
      const dy = records[at + ANCHOR + 1] - jobPoints[AXES * job + 1];
      const dz = records[at + ANCHOR + 2] - jobPoints[AXES * job + 2];
      const length = lengthOf(metric, dx, dy, dz);
      const outlay = sign * length + prices[job] - MARGIN * length;
      if (outlay < leastOutlay) leastOutlay = outlay;
    }
    records[at + ANCHOR_OUTLAY] = leastOutlay;
  }
}

/** From a coordinate less a box's two ends: the gap to its nearest place, or else its farthest. */
function gapOf(pastLow: number, pastHigh: number, sign: number): number {
  if (sign < 0) return Math.max(pastLow, -pastHigh);
  return (Math.abs(pastLow) - pastLow + (Math.abs(pastHigh) + pastHigh)) / 2;
}

function padded(numbers: Float64Array, width: number, newWidth: number): Float64Array {
  if (width === newWidth) return numbers;
  const count = numbers.length / width;
  const all = new Float64Array(count * newWidth);
  for (let item = 0; item < count; item++) {
    for (let at = 0; at < width; at++) all[item * newWidth + at] = numbers[item * width + at];
  }
  return all;
}
