import { FREE } from '../../matching/matching.js';

/** The standing bids for each job, lowest on top, as skew heaps whose nodes are the agents. */
export class Bids {
  readonly lowestBidders: Int32Array;
  readonly counts: Int32Array;
  private readonly amounts: Float64Array;
  private readonly lefts: Int32Array;
  private readonly rights: Int32Array;

  constructor(agents: number, jobs: number) {
    this.lowestBidders = new Int32Array(jobs);
    this.counts = new Int32Array(jobs);
    this.amounts = new Float64Array(agents);
    this.lefts = new Int32Array(agents);
    this.rights = new Int32Array(agents);
  }

  clear(): void {
    this.lowestBidders.fill(FREE);
    this.counts.fill(0);
  }

  lowest(job: number): number {
    return this.counts[job] > 0 ? this.amounts[this.lowestBidders[job]] : Infinity;
  }

  add(job: number, agent: number, amount: number): void {
    this.amounts[agent] = amount;
    this.lefts[agent] = this.rights[agent] = FREE;
    this.lowestBidders[job] = this.merge(this.lowestBidders[job], agent);
    this.counts[job]++;
  }

  /** Returns whose it was. */
  dropLowest(job: number): number {
    const agent = this.lowestBidders[job];
    this.lowestBidders[job] =
      --this.counts[job] > 0 ? this.merge(this.lefts[agent], this.rights[agent]) : FREE;
    return agent;
  }

  private merge(first: number, second: number): number {
    if (first === FREE || second === FREE) return Math.max(first, second);
    const { amounts, lefts, rights } = this;
    const top = amounts[first] <= amounts[second] ? first : second;
    let rest = first + second - top;
    for (let parent = top; ;) {
      const child = rights[parent];
      rights[parent] = lefts[parent];
      if (child === FREE) {
        lefts[parent] = rest;
        return top;
      }
      const lower = amounts[child] <= amounts[rest] ? child : rest;
      rest += child - lower;
      parent = lefts[parent] = lower;
    }
  }
}
