import type { Range } from '../kernels/contract.js';
import { LOWEST_RANK } from '../kernels/sample.js';

/** A random graph holds a full matching from about ln n pairs a line on: that many in all. */
export const pairsForRandomCosts = (size: number): number => size * Math.log(size + 1);

/** A sample of the costs, and the stretch of it that should hold the optimum. */
export class Forecast {
  /** Where the optimum seems to rank very low: the share of the costs that should be enough. */
  readonly opening: number | undefined;
  /** Every cost that was read. They serve for low quantiles, where the sample is too thin. */
  private readonly drawn: Float64Array;
  /** Ascending. Forbidden pairs come last. */
  private readonly sample: Float64Array;
  private readonly likely: { start: number; middle: number; end: number };

  /** `shares` are those of the costs under the lowest, likeliest and highest optimum. */
  constructor(drawn: Float64Array, sample: Float64Array, shares: number[], opening?: number) {
    const [start, middle, end] = shares.map((share) =>
      Math.max(0, Math.min(Math.floor(share * sample.length), sample.length - 1)),
    );
    this.opening = opening;
    this.drawn = drawn;
    this.sample = sample;
    this.likely = { start, middle, end };
  }

  /** The best guess at the optimum, given a lower bound that may be it. */
  guess(lower: number): number {
    const { start, middle } = this.likely;
    return this.opening || lower >= this.sample[start] ? lower : this.sample[middle];
  }

  /** The costs with these small, ascending shares of all at or under them. */
  lowQuantiles(shares: number[]): number[] {
    const { drawn, sample } = this;
    const cut = sample[Math.ceil(2 * (shares.at(-1)! * sample.length + LOWEST_RANK))] ?? Infinity;
    const lowest = costsUnder(cut, drawn).sort();
    return shares.map(
      (share) => lowest[Math.max(Math.ceil(share * drawn.length), LOWEST_RANK)] ?? cut,
    );
  }

  /** How many sampled costs lie in the range. */
  countIn({ low, high }: Range): number {
    return this.rankOf((cost) => cost > high) - this.rankOf((cost) => cost >= low);
  }

  /**
   * So many ascending costs of a range, which must hold some of the sample. Outside the likely
   * stretch they lie `thinness` times as densely as in it.
   */
  quantiles({ low, high }: Range, count: number, thinness: number): number[] {
    const [start, end] = [this.rankOf((cost) => cost >= low), this.rankOf((cost) => cost > high)];
    const clamp = (rank: number): number => Math.max(start, Math.min(rank, end));
    const [from, to] = [clamp(this.likely.start), clamp(this.likely.end)];
    const density = to - from < count ? 1 : thinness;
    const [before, within, after] = [density * (from - start), to - from, density * (end - to)];
    return Array.from({ length: count }, (_, index) => {
      const place = ((index + 1) / (count + 1)) * (before + within + after) - before;
      const beyond = place < 0 ? place : Math.max(0, place - within);
      return this.sample[Math.floor(from + place - beyond + (beyond && beyond / density))];
    });
  }

  /** The first rank whose cost passes a test that all later ones pass too. */
  private rankOf(test: (cost: number) => boolean): number {
    let [start, end] = [0, this.sample.length];
    while (start < end) {
      const middle = (start + end) >> 1;
      if (test(this.sample[middle])) end = middle;
      else start = middle + 1;
    }
    return start;
  }
}

function costsUnder(cut: number, costs: Float64Array): Float64Array {
  const under: number[] = [];
  for (let pair = 0; pair < costs.length; pair++) if (costs[pair] < cut) under.push(costs[pair]);
  return new Float64Array(under);
}
