import { Cover, konigCover } from '../matching/cover.js';
import type { Graph } from '../matching/graph.js';
import { Matching, type Matcher } from '../matching/matching.js';
import type { Task } from '../base/task.js';
import { Bounds, type Goal } from './bounds.js';
import type { Minima } from '../kernels/contract.js';

/** Bounds that each come with their proof: a cover for the lower, an assignment for the upper. */
export class Bracket extends Bounds {
  cover: Cover;
  /** `size` pairs that cost at most `upper`, once that is finite. */
  full: Matching;
  /** A maximum matching at the last threshold that failed. */
  short: Matching;
  private trial: Matching;
  private readonly matcher: Matcher;

  constructor(goal: Goal, matcher: Matcher) {
    super(goal);
    const { rows, cols } = goal;
    this.cover = new Cover(rows, cols, goal.capacity);
    this.full = new Matching(rows, cols);
    this.short = new Matching(rows, cols);
    this.trial = new Matching(rows, cols);
    this.matcher = matcher;
  }

  protected get missingPairs(): number {
    return this.goal.size - this.short.size;
  }

  protected *holdsEnough(graph: Graph): Task<boolean> {
    const { trial } = this;
    // Start from the larger of the last failure's matching and what is left of the last success's.
    trial.copyFrom(this.full);
    yield* trial.restrictTo(graph);
    if (trial.size <= this.short.size) trial.copyFrom(this.short);
    const unreached = yield* this.matcher.grow(graph, trial, this.goal.size);
    if (!unreached) {
      [this.full, this.trial] = [trial, this.full];
      return true;
    }
    [this.short, this.trial] = [trial, this.short];
    this.cover = konigCover(trial, unreached, this.goal.capacity);
    return false;
  }

  /** The lines with a minimum under the bound weigh less than the missing pairs: cover them too. */
  protected noteRaise(minima: Minima, side: keyof Minima): void {
    const [flags, lineMinima] = [this.cover[side], minima[side]];
    for (let line = 0; line < flags.length; line++) {
      if (lineMinima[line] < this.lower) flags[line] = 1;
    }
  }
}
