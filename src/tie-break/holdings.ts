import { FREE } from '../matching/matching.js';

/** Which job each agent holds and at what cost, and each job's holders as a linked list. */
export class Holdings {
  readonly jobOf: Int32Array;
  readonly costs: Float64Array;
  readonly loads: Int32Array;
  readonly firstHolders: Int32Array;
  readonly nextHolders: Int32Array;
  private readonly previousHolders: Int32Array;

  constructor(agents: number, jobs: number) {
    this.jobOf = new Int32Array(agents).fill(FREE);
    this.costs = new Float64Array(agents);
    this.loads = new Int32Array(jobs);
    this.firstHolders = new Int32Array(jobs).fill(FREE);
    this.nextHolders = new Int32Array(agents);
    this.previousHolders = new Int32Array(agents);
  }

  clear(): void {
    this.jobOf.fill(FREE);
    this.loads.fill(0);
    this.firstHolders.fill(FREE);
  }

  /** Takes the agent from the job that it has, if any, to this one. */
  move(agent: number, job: number, cost: number): void {
    const { firstHolders, nextHolders, previousHolders } = this;
    if (this.jobOf[agent] !== FREE) this.release(agent);
    const next = (nextHolders[agent] = firstHolders[job]);
    if (next !== FREE) previousHolders[next] = agent;
    previousHolders[agent] = FREE;
    firstHolders[job] = agent;
    this.jobOf[agent] = job;
    this.costs[agent] = cost;
    this.loads[job]++;
  }

  release(agent: number): void {
    const { nextHolders, previousHolders } = this;
    const job = this.jobOf[agent];
    const previous = previousHolders[agent];
    const next = nextHolders[agent];
    if (previous === FREE) this.firstHolders[job] = next;
    else nextHolders[previous] = next;
    if (next !== FREE) previousHolders[next] = previous;
    this.loads[job]--;
    this.jobOf[agent] = FREE;
  }
}
