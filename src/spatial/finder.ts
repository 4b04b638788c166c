import { lowestBit } from '../base/numeric/bits.js';
import { nextDown } from '../base/numeric/float.js';
import { inRanges, type Task } from '../base/task.js';
import type { Ball } from './ball.js';
import { ROOT, type PointTree } from './tree.js';

/** The label of a point that no query may find. */
export const HIDDEN = 2 ** 29;
export const NONE = -1;
/** What it takes to test a node against the ball, with a share of the leaves' points. */
export const STEPS_PER_TEST = 8;

/** A query that takes this many tests has lost none to loose boxes. */
const FAIR_TESTS = 48;

/**
 * Finds the points of a tree that lie in a ball. Each point has a label, and each node keeps its
 * least. A query starts at the leaf of a position, its aim, and works outwards.
 */
export class Finder {
  readonly tree: PointTree;
  readonly ball: Ball;
  readonly labels: Int32Array;
  /** How many nodes have been tested, and how many queries made. */
  tests = 0;
  private queries = 0;
  private readonly least: Int32Array;
  /** A query has yet to see the nodes on the stack, and all that is outside the node `climbed`. */
  private readonly stack = new Int32Array(32);
  private top = 0;
  private climbed = ROOT;
  private aim = 0;

  constructor(ball: Ball) {
    this.ball = ball;
    this.tree = ball.tree;
    this.labels = new Int32Array(this.tree.count);
    this.least = new Int32Array(2 * this.tree.firstLeaf);
  }

  get wastedTests(): number {
    return this.tests - FAIR_TESTS * this.queries;
  }

  *labelAll(labelOf: (position: number) => number): Task {
    const { labels, least } = this;
    const { firstLeaf, starts, ends, count } = this.tree;
    yield* inRanges(firstLeaf, (2 * count) / firstLeaf, (start, end) => {
      for (let leaf = firstLeaf + start; leaf < firstLeaf + end; leaf++) {
        for (let at = starts[leaf]; at < ends[leaf]; at++) labels[at] = labelOf(at);
        least[leaf] = this.leastIn(leaf);
      }
    });
    for (let node = firstLeaf - 1; node >= ROOT; node--) {
      least[node] = Math.min(least[2 * node], least[2 * node + 1]);
    }
  }

  label(position: number, label: number): void {
    this.labels[position] = label;
    this.update(this.tree.leafOf(position));
  }

  /** The point of the ball with the lowest label, which is known to be at least `floor`. */
  lowest(aim: number, floor: number): number {
    const { labels, ball } = this;
    const { starts, ends } = this.tree;
    let found = NONE;
    let lowest = HIDDEN;
    this.start(aim);
    for (let leaf; lowest > floor && (leaf = this.nextLeaf(lowest)) !== NONE;) {
      for (let mask = ball.sift(starts[leaf], ends[leaf], labels, lowest); mask; mask &= mask - 1) {
        const at = starts[leaf] + lowestBit(mask);
        if (labels[at] >= lowest || !ball.holds(at)) continue;
        lowest = labels[at];
        found = at;
      }
    }
    return found;
  }

  /** Hides the points of the ball, and appends them to a list. Returns its new length. */
  drain(aim: number, list: Int32Array, length: number): number {
    const { labels, ball } = this;
    const { starts, ends } = this.tree;
    this.start(aim);
    for (let leaf; (leaf = this.nextLeaf(HIDDEN)) !== NONE;) {
      const before = length;
      for (let mask = ball.sift(starts[leaf], ends[leaf], labels, HIDDEN); mask; mask &= mask - 1) {
        const at = starts[leaf] + lowestBit(mask);
        if (!ball.holds(at)) continue;
        labels[at] = HIDDEN;
        list[length++] = at;
      }
      if (length > before) this.update(leaf);
    }
    return length;
  }

  /** The cheapest point under `cap`, or the first that costs at most `floor`. Shrinks the ball. */
  cheapest(aim: number, floor: number, cap: number): number {
    const { labels, ball } = this;
    const { starts, ends } = this.tree;
    let found = NONE;
    ball.setLimit(nextDown(cap));
    this.start(aim);
    for (let leaf; (leaf = this.nextLeaf(HIDDEN)) !== NONE;) {
      const before = cap;
      for (let mask = ball.sift(starts[leaf], ends[leaf], labels, HIDDEN); mask; mask &= mask - 1) {
        const at = starts[leaf] + lowestBit(mask);
        if (!ball.holds(at)) continue;
        const cost = ball.costTo(at);
        if (cost <= floor) return at;
        if (cost >= cap) continue;
        cap = cost;
        found = at;
      }
      if (cap < before) ball.setLimit(nextDown(cap));
    }
    return found;
  }

  private start(aim: number): void {
    this.aim = aim;
    this.stack[0] = this.climbed = this.tree.leafOf(aim);
    this.top = 1;
    this.queries++;
  }

  /** The next leaf that may have a point in the ball with a label under the ceiling. */
  private nextLeaf(ceiling: number): number {
    const { stack, least, ball, aim } = this;
    const { firstLeaf, ends } = this.tree;
    let { top, climbed, tests } = this;
    let leaf = NONE;
    while (top > 0 || climbed > ROOT) {
      let node = climbed ^ 1;
      if (top > 0) node = stack[--top];
      else climbed >>= 1;
      if (least[node] >= ceiling) continue;
      tests++;
      if (ball.misses(node)) continue;
      if (node >= firstLeaf) {
        leaf = node;
        break;
      }
      // The child with the lower label comes first, or else the one nearer the aim.
      const left = 2 * node;
      const first = left + Number(least[left] + Number(aim >= ends[left]) > least[left + 1]);
      stack[top++] = first ^ 1;
      stack[top++] = first;
    }
    this.top = top;
    this.climbed = climbed;
    this.tests = tests;
    return leaf;
  }

  private leastIn(leaf: number): number {
    const { labels, tree } = this;
    let least = HIDDEN;
    for (let at = tree.starts[leaf], end = tree.ends[leaf]; at < end; at++) {
      least = Math.min(least, labels[at]);
    }
    return least;
  }

  private update(leaf: number): void {
    const { least } = this;
    let label = this.leastIn(leaf);
    for (let node = leaf; node >= ROOT && least[node] !== label; node >>= 1) {
      least[node] = label;
      label = Math.min(label, least[node ^ 1]);
    }
  }
}
