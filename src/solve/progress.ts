import type { Task } from '../base/task.js';
import type { Progress, SolveOptions, Stats } from '../base/types.js';
import { ANY_COST } from '../kernels/contract.js';

/** The longest that a phase works without a word to `onProgress`. */
const LONGEST_SILENCE_MS = 100;

/** Tells `onProgress` the bounds, in the caller's sign. They never widen, unless forgotten. */
export class Reporter {
  private readonly options: SolveOptions;
  private readonly stats: Stats;
  private lower = -Infinity;
  private upper = Infinity;
  private phase: Progress['phase'] = 'search';
  private lastCall = performance.now();

  constructor(options: SolveOptions, stats: Stats) {
    this.options = options;
    this.stats = stats;
  }

  readonly report = (lower: number, upper: number): void => {
    if (lower === Infinity) return;
    this.lower = Math.max(this.lower, lower);
    if (upper < ANY_COST || upper === this.lower) this.upper = Math.min(this.upper, upper);
    this.call();
  };

  /** For bounds that came from a GPU at fault. */
  forget(): void {
    this.lower = -Infinity;
    this.upper = Infinity;
  }

  /** Runs a phase, and repeats the last bounds while it has no new ones. */
  during<Result>(phase: Progress['phase'], task: Task<Result>): Task<Result> {
    if (!this.options.onProgress) return task;
    if (phase !== this.phase) {
      this.phase = phase;
      this.call();
    }
    return this.breakingSilence(task);
  }

  private *breakingSilence<Result>(task: Task<Result>): Task<Result> {
    let step = task.next();
    while (!step.done) {
      let awaited: unknown;
      try {
        awaited = yield step.value;
        if (performance.now() - this.lastCall > LONGEST_SILENCE_MS) this.call();
      } catch (error) {
        step = task.throw(error);
        continue;
      }
      step = task.next(awaited);
    }
    return step.value;
  }

  private call(): void {
    const { onProgress, maximize } = this.options;
    if (!onProgress) return;
    const [lower, upper] = maximize ? [-this.upper, -this.lower] : [this.lower, this.upper];
    onProgress({
      lower: lower + 0,
      upper: upper + 0,
      probes: this.stats.probes,
      phase: this.phase,
    });
    this.lastCall = performance.now();
  }
}
