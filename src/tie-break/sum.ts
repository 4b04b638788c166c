import { scaleTo } from '../numeric/float.js';
import { inRanges, type Task } from '../task.js';
import { noHoldings, type Casting, type Holdings } from './choices.js';
import { ShortestPaths } from './shortest-paths.js';

/** Leaves room to add up any number of costs, and as much as possible for the tiny ones. */
const LARGEST_EXPONENT = 960;

/** The assignment with the least total, as far as float64 sums can tell totals apart. */
export function* leastSum(casting: Casting): Task<Holdings> {
  const { choices } = yield* casting.listChoices(0);
  const holdings = noHoldings(choices.jobs);
  yield* scaleCosts(choices.choiceCosts);
  yield* new SumPaths(choices, holdings).assignAll();
  return holdings;
}

function* scaleCosts(costs: Float64Array): Task {
  let largest = 0;
  yield* inRanges(costs.length, 1, (start, end) => {
    let inRange = largest;
    for (let index = start; index < end; index++)
      inRange = Math.max(inRange, Math.abs(costs[index]));
    largest = inRange;
  });
  const scale = scaleTo(largest, LARGEST_EXPONENT);
  yield* inRanges(costs.length, 1, (start, end) => {
    for (let index = start; index < end; index++) costs[index] *= scale;
  });
}

class SumPaths extends ShortestPaths {
  *assignAll(): Task {
    for (let agent = 0; agent < this.choices.agents; agent++) yield* this.assign(agent, -Infinity);
  }

  protected weigh(cost: number): number {
    return cost;
  }
}
