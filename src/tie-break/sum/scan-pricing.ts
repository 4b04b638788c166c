import type { RowReader } from '../../costs/view.js';
import type { Pricing, Sieve } from './sieve.js';
import type { Weights } from './weights.js';

const GOLDEN_RATIO = 0.618034;

/** Prices by reading an agent's whole line. */
export class ScanPricing implements Pricing {
  private readonly reader: RowReader;
  private readonly limit: number;
  private readonly prices: Float64Array;
  private readonly weights: Weights;
  /** One line's weights, from its start, where they are not its costs. */
  private readonly weighed: Float64Array;

  constructor(reader: RowReader, limit: number, prices: Float64Array, weights: Weights) {
    this.reader = reader;
    this.limit = limit;
    this.prices = prices;
    this.weights = weights;
    this.weighed = new Float64Array(prices.length);
  }

  sift(agent: number, sieve: Sieve): number {
    const { reader, weights, weighed } = this;
    reader.seek(agent);
    const { cols: jobs, costs, start, end } = reader;
    const isChanged = weights.changes(agent);
    for (let entry = start; isChanged && entry < end; entry++) {
      weighed[entry - start] = weights.weigh(agent, jobs[entry], costs[entry]);
    }
    const [line, offset] = isChanged ? [weighed, start] : [costs, 0];
    // Each agent starts at a place of its own, so that among equal jobs they choose different ones.
    const middle = start + Math.floor(((agent * GOLDEN_RATIO) % 1) * (end - start));
    this.siftEntries(sieve, line, offset, middle, end);
    this.siftEntries(sieve, line, offset, start, middle);
    return reader.steps;
  }

  private siftEntries(
    sieve: Sieve,
    weights: Float64Array,
    offset: number,
    start: number,
    end: number,
  ): void {
    const { cols: jobs } = this.reader;
    let entry = start;
    while ((entry = this.nextUnder(sieve.cutoff, weights, offset, entry, end)) < end) {
      const weight = weights[entry - offset];
      sieve.offer(jobs[entry], weight, weight + this.prices[jobs[entry++]]);
    }
  }

  /** The next allowed entry with an outlay under the cutoff. A loop with no call in it is faster. */
  private nextUnder(
    cutoff: number,
    weights: Float64Array,
    offset: number,
    start: number,
    end: number,
  ): number {
    const { prices, limit } = this;
    const { cols: jobs, costs } = this.reader;
    for (let entry = start; entry < end; entry++) {
      const outlay = weights[entry - offset] + prices[jobs[entry]];
      // One branch, which is seldom taken, where either test alone might be a toss-up.
      if (+(outlay < cutoff) & +(costs[entry] <= limit)) return entry;
    }
    return end;
  }
}
