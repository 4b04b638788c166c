import { FREE } from '../matching/matching.js';
import { Pacer, type Task } from '../base/task.js';
import type { Choices } from './choices.js';

/** The least raise shrinks by this factor from one round to the next. */
const REFINEMENT = 4;
/** A round stops there, since prices that are off cost time later, but never correctness. */
const MOST_BIDS_AN_AGENT = 100;

/**
 * Estimates the jobs' final prices by rounds of bidding with ever smaller raises. There must be as
 * many jobs as agents. `spread` is a power of two at least as large as any gap between two costs.
 */
export function* estimatePrices(choices: Choices, spread: number, prices: Float64Array): Task {
  const { agents, jobs, starts } = choices;
  const holders = new Int32Array(jobs);
  const pacer = new Pacer();
  for (let raise = spread / REFINEMENT; raise * agents * 64 > spread; raise /= REFINEMENT) {
    holders.fill(FREE);
    let bidsLeft = MOST_BIDS_AN_AGENT * agents;
    for (let first = 0; first < agents; first++) {
      for (let agent = first; agent !== FREE && bidsLeft-- > 0;) {
        if (pacer.isDue(starts[agent + 1] - starts[agent])) yield;
        const job = bid(choices, agent, prices, spread);
        prices[job] += raise;
        const outbid = holders[job];
        holders[job] = agent;
        agent = outbid;
      }
    }
  }
}

/** Raises the price of the agent's best job until it is no better than the next, and returns it. */
function bid(choices: Choices, agent: number, prices: Float64Array, spread: number): number {
  const { starts, choiceJobs, choiceCosts } = choices;
  let bestJob = FREE;
  let best = Infinity;
  let secondBest = Infinity;
  for (let choice = starts[agent], end = starts[agent + 1]; choice < end; choice++) {
    const outlay = choiceCosts[choice] + prices[choiceJobs[choice]];
    if (outlay >= secondBest) continue;
    secondBest = Math.max(best, outlay);
    if (outlay >= best) continue;
    best = outlay;
    bestJob = choiceJobs[choice];
  }
  prices[bestJob] += Math.min(secondBest - best, spread);
  return bestJob;
}
