import type { Task } from '../../base/task.js';
import type { Casting } from '../casting.js';
import { Auction } from './auction.js';
import { Market } from './market.js';
import { ShortestPaths } from './shortest-paths.js';

/** Searches that take this many steps for each listed pair would be shorter from better prices. */
const PATIENCE = 32;
/** The auction's step shrinks by this factor from one round to the next. */
const REFINEMENT = 5;
/** Prices are nearly right once a round moves under this share of the assigned agents. */
const SETTLED_SHARE = 0.05;
/** Among equal totals agents never settle, so paths are also tried after so many rounds. */
const ROUNDS_BEFORE_TRY = 10;
const ROUNDS_BETWEEN_TRIES = 3;

/** Leaves the holdings with the least total, as far as float64 sums can tell totals apart. */
export function* leastSum(casting: Casting): Task {
  const market = yield* Market.open(casting);
  if (market.meanExcess === 0) return;
  const paths = new ShortestPaths(market);
  let mostSteps = PATIENCE * (market.jobs.length + casting.jobs.count);
  if (yield* paths.complete(mostSteps)) return;

  const auction = new Auction(market, market.meanExcess / 3);
  for (let round = 1, nextTry = ROUNDS_BEFORE_TRY; ; round++) {
    const moved = yield* auction.runRound();
    if (moved < SETTLED_SHARE * casting.size || round === nextTry) {
      if (yield* paths.complete(mostSteps, auction)) return;
      mostSteps *= 1.5;
      nextTry = round + ROUNDS_BETWEEN_TRIES;
    }
    auction.step /= REFINEMENT;
  }
}
