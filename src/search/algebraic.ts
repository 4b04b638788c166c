import type { Graph } from '../matching/graph.js';
import { DEFAULT_PRIME, RankTest } from '../matching/rank-test.js';
import { nextDown } from '../base/numeric/float.js';
import type { Task } from '../base/task.js';
import { Bounds, type Goal } from './bounds.js';
import type { Bracket } from './bracket.js';
import { ANY_COST, type Kernels } from '../kernels/contract.js';
import { thresholdSearch } from './threshold.js';

/**
 * The threshold search with the rank test as its judge. A rank yields neither pairs nor a cover, so
 * a matcher then probes on both sides of the result, and searches on if a draw was unlucky.
 */
export function* algebraicSearch(kernels: Kernels, bracket: Bracket, prime = DEFAULT_PRIME): Task {
  const estimate = new RankBounds(bracket.goal, prime);
  yield* thresholdSearch(kernels, estimate);
  const guess = Math.min(estimate.upper, ANY_COST);
  yield* thresholdSearch(kernels, bracket, [nextDown(guess), guess]);
}

/** A full rank proves the upper bound, but a short one only makes the lower bound very likely. */
class RankBounds extends Bounds {
  readonly cover = undefined;
  private provenLower = this.lower;
  private readonly test: RankTest;

  constructor(goal: Goal, prime: number) {
    super(goal);
    this.test = new RankTest(goal.rows, goal.cols, prime);
  }

  get missingPairs(): number {
    return this.goal.size;
  }

  protected *holdsEnough(graph: Graph): Task<boolean> {
    return (yield* this.test.rank(graph)) >= this.goal.size;
  }

  protected noteRaise(): void {
    this.provenLower = this.lower;
  }

  protected override report(): void {
    this.goal.report(this.provenLower, this.upper);
  }
}
