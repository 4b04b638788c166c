import type { MatrixView } from '../costs/matrix.js';
import { listLines } from '../matching/cover.js';
import { FREE } from '../matching/matching.js';
import type { Solution, Stats } from '../types.js';

/** Up to this side, a search on the numbers is done before the kernels would have been set up. */
export const SMALL_SIDE = 128;

/**
 * The augmenting-path method for small matrices, with one set of arrays for all calls. It assigns
 * each line of the shorter side, which it calls an agent, to a line of the other, a job.
 */
export class SmallSearch {
  private readonly costs = new Float64Array(SMALL_SIDE * SMALL_SIDE);
  private readonly labels = new Float64Array(SMALL_SIDE);
  private readonly agentToJob = new Int32Array(SMALL_SIDE);
  private readonly jobToAgent = new Int32Array(SMALL_SIDE);
  private readonly reachedFrom = new Int32Array(SMALL_SIDE);
  /** Every job; a search moves those it reaches to the front. */
  private readonly order = new Int32Array(SMALL_SIDE);
  /** Agents that have too few jobs under `level` are flagged 0, and those jobs 1: a cover. */
  private readonly isAgentCovered = new Uint8Array(SMALL_SIDE);
  private readonly isJobCovered = new Uint8Array(SMALL_SIDE);
  private agents = 0;
  private jobs = 0;
  private level = 0;

  /** Returns nothing for bad cells or too many forbidden pairs, which the full search explains. */
  solve(view: MatrixView, stats: Stats): Solution | undefined {
    const isTall = view.rows > view.cols;
    this.agents = isTall ? view.cols : view.rows;
    this.jobs = isTall ? view.rows : view.cols;
    if (!view.copyCosts(this.costs, isTall ? 1 : this.jobs, isTall ? this.jobs : 1)) {
      return undefined;
    }
    this.start();
    for (let agent = 0; agent < this.agents && this.level < Infinity; agent++) {
      if (!this.takeFreeJob(agent)) this.augmentFrom(agent);
    }
    return this.level < Infinity ? this.answer(view, isTall, stats) : undefined;
  }

  /** Frees every job, and sets the level to the largest of the agents' minima. */
  private start(): void {
    const { costs, agents, jobs } = this;
    let level = -Infinity;
    let neediest = 0;
    for (let agent = 0; agent < agents; agent++) {
      let least = Infinity;
      for (let cell = agent * jobs, end = cell + jobs; cell < end && least > level; cell++) {
        if (costs[cell] < least) least = costs[cell];
      }
      if (least > level) {
        level = least;
        neediest = agent;
      }
    }
    for (let job = 0; job < jobs; job++) {
      this.jobToAgent[job] = FREE;
      this.order[job] = job;
    }
    this.level = level;
    this.recordCover(neediest, 0);
  }

  private takeFreeJob(agent: number): boolean {
    const { costs, jobToAgent, jobs, level } = this;
    for (let job = 0; job < jobs; job++) {
      if (!(Number(jobToAgent[job] === FREE) & Number(costs[agent * jobs + job] <= level)))
        continue;
      jobToAgent[job] = agent;
      this.agentToJob[agent] = job;
      return true;
    }
    return false;
  }

  /** Grows a tree from a free agent by its cheapest pair out, until that pair's job is free. */
  private augmentFrom(root: number): void {
    const { labels, order, jobToAgent, agentToJob, reachedFrom } = this;
    for (let job = 0; job < this.jobs; job++) labels[job] = Infinity;
    let job = FREE;
    let reachedAtLastRise = -1;
    for (let agent = root, reached = 0; agent !== FREE; agent = jobToAgent[job]) {
      const position = this.scan(agent, reached);
      job = order[position];
      if (labels[job] > this.level) {
        this.level = labels[job];
        if (this.level === Infinity) return;
        reachedAtLastRise = reached;
      }
      order[position] = order[reached];
      order[reached++] = job;
    }
    if (reachedAtLastRise >= 0) this.recordCover(root, reachedAtLastRise);

    for (agentToJob[root] = FREE; job !== FREE;) {
      const agent = reachedFrom[job];
      const released = agentToJob[agent];
      agentToJob[agent] = job;
      jobToAgent[job] = agent;
      job = released;
    }
  }

  /** Labels the unreached jobs from one agent, and returns the position of the best to take. */
  private scan(agent: number, reached: number): number {
    const { costs, labels, order, jobs, level } = this;
    let best = reached;
    let bestLabel = Infinity;
    for (let position = reached; position < jobs; position++) {
      const job = order[position];
      const cost = costs[agent * jobs + job];
      if (cost < labels[job]) {
        labels[job] = cost;
        this.reachedFrom[job] = agent;
        if (cost <= level && this.jobToAgent[job] === FREE) return position;
      }
      if (labels[job] < bestLabel) {
        bestLabel = labels[job];
        best = position;
      }
    }
    return best;
  }

  private recordCover(root: number, reached: number): void {
    const { isAgentCovered, isJobCovered, order } = this;
    for (let line = 0; line < this.jobs; line++) {
      isAgentCovered[line] = 1;
      isJobCovered[line] = 0;
    }
    isAgentCovered[root] = 0;
    for (let position = 0; position < reached; position++) {
      isJobCovered[order[position]] = 1;
      isAgentCovered[this.jobToAgent[order[position]]] = 0;
    }
  }

  private answer({ sign }: MatrixView, isTall: boolean, stats: Stats): Solution {
    const { agents, jobs, isAgentCovered, isJobCovered } = this;
    let agent = 0;
    while (isAgentCovered[agent] || isJobCovered[this.agentToJob[agent]]) agent++;
    const job = this.agentToJob[agent];
    const agentToJob = copyOf(this.agentToJob, agents);
    const jobToAgent = copyOf(this.jobToAgent, jobs);
    const coveredAgents = listLines(isAgentCovered, agents);
    const coveredJobs = listLines(isJobCovered, jobs);
    return {
      value: sign * this.level + 0,
      rowToCol: isTall ? jobToAgent : agentToJob,
      colToRow: isTall ? agentToJob : jobToAgent,
      size: agents,
      bottleneck: isTall ? { row: job, col: agent } : { row: agent, col: job },
      certificate: isTall
        ? { rows: coveredJobs, cols: coveredAgents }
        : { rows: coveredAgents, cols: coveredJobs },
      stats,
    };
  }
}

/** For a few items, a loop is several times as fast as `slice`. */
function copyOf(items: Int32Array, length: number): Int32Array {
  const copy = new Int32Array(length);
  for (let index = 0; index < length; index++) copy[index] = items[index];
  return copy;
}
