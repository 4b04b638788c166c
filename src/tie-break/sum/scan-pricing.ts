import type { RowReader } from '../../costs/view.js';
import type { Pricing, Sieve } from './sieve.js';
import type { Weights } from './weights.js';

/** Prices by reading an agent's whole line. */
export class ScanPricing implements Pricing {
  private readonly reader: RowReader;
  private readonly weights: Weights;
  private readonly limit: number;
  private readonly prices: Float64Array;

  constructor(reader: RowReader, limit: number, prices: Float64Array, weights: Weights) {
    this.weights = weights;
    this.reader = reader;
    this.limit = limit;
    this.prices = prices;
  }

  sift(agent: number, sieve: Sieve): number {
    const { reader } = this;
    reader.seek(agent);
    const { start, end } = reader;
    // Each agent starts at a place of its own, so that among equal jobs they choose different ones.
    const middle = start + Math.floor(((agent * 0.618034) % 1) * (end - start));
    this.siftEntries(agent, sieve, middle, end);
    this.siftEntries(agent, sieve, start, middle);
    return reader.steps;
  }

  private siftEntries(agent: number, sieve: Sieve, start: number, end: number): void {
    const { prices, limit, weights } = this;
    const { cols: jobs, costs } = this.reader;
    const isChanged = weights.changes(agent);
    let { cutoff } = sieve;
    for (let entry = start; entry < end; entry++) {
      const job = jobs[entry];
      const cost = costs[entry];
      const weight = isChanged ? weights.weigh(agent, job, cost) : cost;
      const outlay = weight + prices[job];
      // One branch, which is seldom taken, where either test alone might be a toss-up.
      if (+(outlay < cutoff) & +(cost <= limit)) {
        sieve.offer(job, weight, outlay);
        cutoff = sieve.cutoff;
      }
    }
  }
}
