import type { Terms } from '../costs/terms.js';
import { gatherCosts } from '../kernels/gather.js';
import { pointToWorstRows } from '../search/worst-rows.js';
import type { CpuView } from '../costs/view.js';
import type { Matching } from '../matching/matching.js';
import type { Optimum } from '../search/optimum.js';
import type { Task } from '../base/task.js';
import { Casting } from './choices.js';
import { leastLexicographic } from './lexicographic.js';
import { leastSum } from './sum.js';

const RULES = { sum: leastSum, lexicographic: leastLexicographic };

/** The best by a rule among the assignments that reach the optimum. */
export function* breakTies(
  view: CpuView,
  terms: Terms,
  optimum: Optimum,
  rule: keyof typeof RULES,
): Task<Matching> {
  const casting = new Casting(view, optimum);
  const matching = casting.toMatching(yield* RULES[rule](casting));
  if (terms.capacity) yield* pointToWorstRows(matching, (pairs) => gatherCosts(view, pairs));
  return matching;
}
