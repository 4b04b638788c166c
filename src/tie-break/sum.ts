import { scaleTo } from '../base/numeric/float.js';
import { inRanges, type Task } from '../base/task.js';
import { estimatePrices } from './auction.js';
import { noHoldings, type Casting, type Holdings } from './choices.js';
import { ShortestPaths } from './shortest-paths.js';

/** Leaves room to add up any number of costs, and as much as possible for the tiny ones. */
const LARGEST_EXPONENT = 960;
/** Searches that have read the choices this many times would be shorter from better prices. */
const READS_BEFORE_AUCTION = 16;

/** The assignment with the least total, as far as float64 sums can tell totals apart. */
export function* leastSum(casting: Casting): Task<Holdings> {
  const { choices } = yield* casting.listChoices(0);
  const spread = yield* scaleCosts(choices.choiceCosts);
  // A job that is left over must have no price, which an auction cannot ensure.
  const patience =
    casting.spareJobs > 0 ? Infinity : READS_BEFORE_AUCTION * choices.choiceJobs.length;
  const fromNoPrices = new SumPaths(choices, noHoldings(choices.jobs));
  if (yield* fromNoPrices.assignAll(patience)) return fromNoPrices.holdings;

  const fromAuction = new SumPaths(choices, noHoldings(choices.jobs));
  yield* estimatePrices(choices, spread, fromAuction.prices);
  yield* fromAuction.assignAll(Infinity);
  return fromAuction.holdings;
}

/** Returns a power of two that is at least the gap between any two of the scaled costs. */
function* scaleCosts(costs: Float64Array): Task<number> {
  const range = Float64Array.of(Infinity, -Infinity);
  yield* inRanges(costs.length, 1, (start, end) => {
    for (let index = start; index < end; index++) {
      if (costs[index] < range[0]) range[0] = costs[index];
      if (costs[index] > range[1]) range[1] = costs[index];
    }
  });
  const [least, most] = range;
  const scale = scaleTo(Math.max(-least, most), LARGEST_EXPONENT);
  yield* inRanges(costs.length, 1, (start, end) => {
    for (let index = start; index < end; index++) costs[index] *= scale;
  });
  return 2 ** Math.ceil(Math.log2(most * scale - least * scale));
}

class SumPaths extends ShortestPaths {
  /** Returns false if it gives up, after so many steps. */
  *assignAll(mostSteps: number): Task<boolean> {
    for (let agent = 0, steps = 0; agent < this.choices.agents; agent++) {
      if (steps > mostSteps) return false;
      steps += yield* this.assign(agent, -Infinity);
    }
    return true;
  }

  protected weigh(cost: number): number {
    return cost;
  }
}
