import { FREE } from '../matching/matching.js';
import { IndexedHeap } from '../base/numeric/heap.js';
import { Random } from '../base/numeric/random.js';
import type { Task } from '../base/task.js';
import type { Casting, Choices, Holdings } from './choices.js';
import { indexByJob, type JobIndex } from './job-index.js';
import { ShortestPaths } from './shortest-paths.js';

/** Stand-ins for the cost of a choice that no best assignment makes, or whose level is past. */
const CLOSED = Infinity;
const PAID = -Infinity;

/** The assignment with the best worst cost, then the best second worst, and so on. */
export function* leastLexicographic(casting: Casting): Task<Holdings> {
  const hasSpareJobs = casting.spareJobs > 0;
  const { choices, holdings } = yield* casting.listChoices(hasSpareJobs ? casting.jobs : 0);
  const filled = hasSpareJobs ? addIdler(choices, holdings) : choices;
  yield* new LevelPaths(filled, holdings, yield* indexByJob(filled), choices.agents).descend();
  return holdings;
}

/** Adds an agent that holds all the spare jobs, so that which jobs are spare is a choice too. */
function addIdler(choices: Choices, { agentOf, choiceOf }: Holdings): Choices {
  const { agents, jobs, choiceJobs, choiceCosts } = choices;
  const starts = new Int32Array(agents + 2);
  starts.set(choices.starts);
  starts[agents + 1] = choiceJobs.length;
  for (let job = 0, choice = starts[agents]; job < jobs; job++, choice++) {
    choiceJobs[choice] = job;
    choiceCosts[choice] = PAID;
    if (agentOf[job] !== FREE) continue;
    agentOf[job] = agents;
    choiceOf[job] = choice;
  }
  return { ...choices, agents: agents + 1, starts };
}

/**
 * Takes the assigned costs from the highest down. At each level it makes as few choices of that cost
 * as it can, which is a sum problem with weights 0 and 1, and closes the choices that the prices rule
 * out. What stays open holds every best assignment so far, so equal costs need no guess.
 */
class LevelPaths extends ShortestPaths {
  private level = Infinity;
  private readonly byJob: JobIndex;
  private readonly idler: number;
  /** The jobs whose choices are not yet paid, costliest first. */
  private readonly unpaid: IndexedHeap;
  private readonly changedJobs = new Set<number>();
  /** What each agent's own choice weighs, with its job's price. Zero outside `closeLevel`. */
  private readonly outlays: Float64Array;
  private readonly aimedChoices: Int32Array;
  private lookedAhead = 0;
  private isIdlerEntered = false;

  constructor(choices: Choices, holdings: Holdings, byJob: JobIndex, idler: number) {
    super(choices, holdings);
    this.byJob = byJob;
    this.idler = idler;
    this.unpaid = new IndexedHeap(choices.jobs);
    this.aimedChoices = choices.starts.slice();
    this.outlays = new Float64Array(choices.agents);
  }

  *descend(): Task {
    const { unpaid, holdings } = this;
    const random = new Random(1);
    for (let job = 0; job < this.choices.jobs; job++) this.enqueue(job);
    while (unpaid.size > 0) {
      this.level = -unpaid.topKey;
      const vacancies: [agent: number, job: number][] = [];
      while (unpaid.topKey === -this.level) {
        const job = unpaid.pop();
        vacancies.push([holdings.agentOf[job], job]);
        holdings.agentOf[job] = FREE;
      }
      // In their own order, each search along a chain of choices would retrace the one before.
      for (const [agent, job] of random.shuffle(vacancies)) {
        this.aimAt(job);
        yield* this.assign(agent, 0);
      }
      yield* this.closeLevel();
    }
  }

  protected weigh(cost: number): number {
    return cost > this.level ? Infinity : Number(cost === this.level);
  }

  protected override noteChange(job: number): void {
    this.changedJobs.add(job);
  }

  protected override enter(agent: number, job: number, offset: number): number {
    if (agent === this.idler) {
      if (this.isIdlerEntered) return 1;
      this.isIdlerEntered = true;
    }
    const steps = super.enter(agent, job, offset);
    this.lookAhead();
    return steps;
  }

  /** Notes each agent's choice of the job that was just given up, where a path is likely to end. */
  private aimAt(job: number): void {
    const { starts, agents, choices } = this.byJob;
    for (let position = starts[job]; position < starts[job + 1]; position++) {
      this.aimedChoices[agents[position]] = choices[position];
    }
    this.lookedAhead = 0;
    this.isIdlerEntered = false;
  }

  /** Ends the search at a holder who can move to a free job for nothing, without waiting its turn. */
  private lookAhead(): void {
    const { agentOf, choiceOf } = this.holdings;
    const { reached, reachedCount, level } = this.frontier;
    while (this.lookedAhead < reachedCount) {
      const job = reached[this.lookedAhead++];
      const choice = this.aimedChoices[agentOf[job]];
      if (agentOf[this.choices.choiceJobs[choice]] !== FREE) continue;
      if (agentOf[job] === this.idler && this.isIdlerEntered) continue;
      const outlay = this.outlayOf(choice);
      if (outlay > this.outlayOf(choiceOf[job])) continue;
      this.relax(agentOf[job], job, level - outlay, choice, choice + 1);
      return;
    }
  }

  private enqueue(job: number): void {
    const cost = this.choices.choiceCosts[this.holdings.choiceOf[job]];
    if (cost === PAID) this.unpaid.delete(job);
    else this.unpaid.set(job, -cost);
  }

  /** By complementary slackness, the best assignments make only choices as good as those held. */
  private *closeLevel(): Task {
    const { changedJobs, outlays, prices, pacer } = this;
    const { agentOf, choiceOf } = this.holdings;
    const { choiceCosts } = this.choices;
    const payers: number[] = [];
    const spenders = new Set<number>();
    for (const job of changedJobs) {
      const weight = this.weigh(choiceCosts[choiceOf[job]]);
      outlays[agentOf[job]] = weight + prices[job];
      if (weight > 0) payers.push(job);
      if (weight + prices[job] > 0) spenders.add(agentOf[job]);
    }
    for (const job of changedJobs) {
      if (prices[job] > 0 && pacer.isDue(this.closeToOutsiders(job))) yield;
    }
    let paidChoices = 0;
    for (const agent of spenders) {
      paidChoices += this.closeWorseChoices(agent);
      if (pacer.isDue(this.choices.starts[agent + 1] - this.choices.starts[agent])) yield;
    }
    // With no choice of this cost to spare, those held are final, and searches can stop at them.
    if (paidChoices === payers.length) for (const job of payers) this.closeOtherChoices(job);

    for (const job of changedJobs) {
      prices[job] = outlays[agentOf[job]] = 0;
      this.enqueue(job);
    }
    changedJobs.clear();
  }

  /** Agents that spend nothing cannot afford a job with a price. Returns the steps taken. */
  private closeToOutsiders(job: number): number {
    const { starts, agents, choices } = this.byJob;
    for (let position = starts[job]; position < starts[job + 1]; position++) {
      if (this.outlays[agents[position]] === 0)
        this.choices.choiceCosts[choices[position]] = CLOSED;
    }
    return starts[job + 1] - starts[job];
  }

  /** Returns how many choices of this level's cost stay open. */
  private closeWorseChoices(agent: number): number {
    const { starts, choiceCosts } = this.choices;
    let paidChoices = 0;
    for (let choice = starts[agent]; choice < starts[agent + 1]; choice++) {
      if (this.outlayOf(choice) > this.outlays[agent]) {
        choiceCosts[choice] = CLOSED;
      } else if (choiceCosts[choice] === this.level) {
        choiceCosts[choice] = PAID;
        paidChoices++;
      }
    }
    return paidChoices;
  }

  private closeOtherChoices(job: number): void {
    const { starts, choiceCosts } = this.choices;
    const agent = this.holdings.agentOf[job];
    choiceCosts.fill(CLOSED, starts[agent], starts[agent + 1])[this.holdings.choiceOf[job]] = PAID;
  }
}
