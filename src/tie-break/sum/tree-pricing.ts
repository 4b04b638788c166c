import { MANHATTAN } from '../../costs/metrics.js';
import type { PointsView } from '../../costs/points.js';
import { Ruler } from '../../spatial/ruler.js';
import { ROOT, type PointTree } from '../../spatial/tree.js';
import type { Casting } from '../casting.js';
import { AXES, lengthOf, OutlayBounds } from './outlay-bounds.js';
import type { Pricing, Sieve } from './sieve.js';

/** A node's bounds are renewed once it has been entered this often for each of its jobs. */
const VISITS_PER_JOB = 2;
const STEPS_PER_BOUND = 4;

/** Prices by a walk through the jobs' tree, the more promising child first. */
export class TreePricing implements Pricing {
  private readonly view: PointsView;
  private readonly limit: number;
  private readonly agentTree: PointTree;
  private readonly tree: PointTree;
  private readonly prices: Float64Array;
  private readonly ruler: Ruler;
  private readonly bounds: OutlayBounds;
  private readonly visitsLeft: Int32Array;
  private readonly stack = new Int32Array(64);
  private readonly stackBounds = new Float64Array(64);

  constructor(casting: Casting, prices: Float64Array, bidders: Int32Array) {
    this.view = casting.view as PointsView;
    this.limit = casting.limit;
    this.agentTree = casting.agents.tree!;
    this.tree = casting.jobs.tree!;
    this.prices = prices;
    this.ruler = new Ruler(this.view, this.tree);
    this.bounds = new OutlayBounds(casting, this.ruler, prices, bidders);
    this.visitsLeft = new Int32Array(2 * this.tree.firstLeaf);
  }

  sift(agent: number, sieve: Sieve, tolerance: number): number {
    const { stack, stackBounds, visitsLeft, bounds } = this;
    const { firstLeaf, starts, ends } = this.tree;
    this.ruler.placeAt(this.agentTree, agent);
    stack[0] = ROOT;
    stackBounds[0] = -Infinity;
    let reads = 0;
    for (let depth = 0; depth >= 0; depth--) {
      const node = stack[depth];
      if (stackBounds[depth] >= sieve.cutoff - tolerance) {
        if (stackBounds[depth] < sieve.leastSkipped) sieve.leastSkipped = stackBounds[depth];
        continue;
      }
      const count = ends[node] - starts[node];
      if (node !== ROOT && --visitsLeft[node] < 0) {
        bounds.renew(node);
        visitsLeft[node] = VISITS_PER_JOB * count;
        reads += count;
      }
      if (node >= firstLeaf) {
        this.siftLeaf(agent, node, sieve);
        reads += count;
        continue;
      }
      bounds.boundChildren(agent, node);
      const left = bounds.children[0];
      const right = bounds.children[1];
      const leftPlace = +(left <= right);
      stack[depth + leftPlace] = 2 * node;
      stackBounds[depth + leftPlace] = left;
      stack[depth + 1 - leftPlace] = 2 * node + 1;
      stackBounds[depth + 1 - leftPlace] = right;
      depth += 2;
      reads += 2 * STEPS_PER_BOUND;
    }
    return reads * this.view.stepsPerCost;
  }

  private siftLeaf(agent: number, node: number, sieve: Sieve): void {
    const { prices, limit, ruler } = this;
    const { metric, sign } = this.view;
    const { agentPoints, jobPoints } = this.bounds;
    const x = agentPoints[AXES * agent];
    const y = agentPoints[AXES * agent + 1];
    const z = agentPoints[AXES * agent + 2];
    for (let job = this.tree.starts[node], end = this.tree.ends[node]; job < end; job++) {
      const dx = x - jobPoints[AXES * job];
      const dy = y - jobPoints[AXES * job + 1];
      const dz = z - jobPoints[AXES * job + 2];
      const cost = metric <= MANHATTAN ? sign * lengthOf(metric, dx, dy, dz) : ruler.costTo(job);
      const outlay = cost + prices[job];
      if (+(outlay < sieve.cutoff) & +(cost <= limit)) sieve.offer(job, cost, outlay);
    }
  }
}
