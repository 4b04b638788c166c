import { changedCostsError } from '../costs/checks.js';
import { FREE } from '../matching/matching.js';
import { Frontier } from '../base/numeric/frontier.js';
import { Pacer, type Task } from '../base/task.js';
import type { Choices, Holdings } from './choices.js';

/**
 * Gives agents jobs along shortest augmenting paths.
 * Invariant: each agent holds a choice for which the weight plus the job's price is least.
 */
export abstract class ShortestPaths {
  protected readonly choices: Choices;
  readonly holdings: Holdings;
  readonly prices: Float64Array;
  protected readonly pacer = new Pacer();
  protected readonly frontier: Frontier;
  /** The last step of the best path to each job. */
  private readonly offers: Holdings;
  /** The job through which the search came to each agent. */
  private readonly enteredBy: Int32Array;
  private bestLength = Infinity;
  private bestJob = FREE;

  constructor(choices: Choices, holdings: Holdings) {
    const { agents, jobs } = choices;
    this.choices = choices;
    this.holdings = holdings;
    this.prices = new Float64Array(jobs);
    this.frontier = new Frontier(jobs);
    this.offers = { agentOf: new Int32Array(jobs), choiceOf: new Int32Array(jobs) };
    this.enteredBy = new Int32Array(agents);
  }

  /** What a choice of this cost adds to the total, or `Infinity` if it is closed. */
  protected abstract weigh(cost: number): number;

  /** Called for each job that gets a new price or a new holder. */
  protected noteChange?(job: number): void;

  /** Gives a job to an agent, by a path known to be no shorter than `floor`. Returns the steps. */
  protected *assign(root: number, floor: number): Task<number> {
    const { frontier, holdings } = this;
    frontier.restart(floor);
    this.bestLength = Infinity;
    let allSteps = 0;
    for (let steps = this.enter(root, FREE, 0); ;) {
      allSteps += steps;
      if (this.pacer.isDue(steps)) yield;
      const job = frontier.takeBelow(this.bestLength);
      if (job < 0) break;
      steps = this.enter(
        holdings.agentOf[job],
        job,
        frontier.level - this.outlayOf(holdings.choiceOf[job]),
      );
    }
    if (this.bestLength === Infinity) throw changedCostsError();
    this.raisePrices();
    this.flipPath();
    return allSteps;
  }

  /** Extends the paths through an agent. Returns the steps that took. */
  protected enter(agent: number, job: number, offset: number): number {
    const { starts } = this.choices;
    return this.relax(agent, job, offset, starts[agent], starts[agent + 1]);
  }

  protected relax(
    agent: number,
    entry: number,
    offset: number,
    start: number,
    end: number,
  ): number {
    const { frontier, prices, offers } = this;
    const { labels, level } = frontier;
    const { choiceJobs, choiceCosts } = this.choices;
    const { agentOf } = this.holdings;
    this.enteredBy[agent] = entry;
    for (let choice = start; choice < end; choice++) {
      const job = choiceJobs[choice];
      const length = offset + this.weigh(choiceCosts[choice]) + prices[job];
      // Rounding can put a length under the level. Leaving such jobs settled ensures an end.
      if (!(length < labels[job] && length < this.bestLength && level < labels[job])) continue;
      offers.agentOf[job] = agent;
      offers.choiceOf[job] = choice;
      if (agentOf[job] !== FREE) {
        frontier.offer(job, Math.max(length, level));
        continue;
      }
      this.bestJob = job;
      this.bestLength = Math.max(length, level);
      if (length <= level) return 1 + choice - start;
    }
    return 1 + end - start;
  }

  /** A choice's weight, with its job's price. */
  protected outlayOf(choice: number): number {
    const { choiceCosts, choiceJobs } = this.choices;
    return this.weigh(choiceCosts[choice]) + this.prices[choiceJobs[choice]];
  }

  private raisePrices(): void {
    const { labels, reached, reachedCount } = this.frontier;
    for (let index = 0; index < reachedCount && labels[reached[index]] < this.bestLength; index++) {
      const job = reached[index];
      this.prices[job] += this.bestLength - labels[job];
      this.noteChange?.(job);
    }
  }

  private flipPath(): void {
    const { holdings, offers } = this;
    for (let job = this.bestJob; job !== FREE; job = this.enteredBy[offers.agentOf[job]]) {
      holdings.agentOf[job] = offers.agentOf[job];
      holdings.choiceOf[job] = offers.choiceOf[job];
      this.noteChange?.(job);
    }
  }
}
