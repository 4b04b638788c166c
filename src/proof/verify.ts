/* Checks a solution against the costs. It shares the input's views with the solvers, and no logic. */
import { describe } from '../base/describe.js';
import { checkOptions } from '../base/options.js';
import type { ClaimedSolution, CpuCosts, Verdict, VerifyOptions } from '../base/types.js';
import { readCheckedView } from '../costs/read.js';
import { readTerms, type Terms } from '../costs/terms.js';
import type { CpuView } from '../costs/view.js';
import type { Fault } from './fault.js';
import { checkCertificateLines, checkCover, checkIsLargest, wrongSizeFault } from './optimality.js';
import { checkCosts, checkPairs } from './pairs.js';
import { scansOf } from './scans.js';

/** Checks that the solution is an assignment of the right size and value, and that none is better. */
export function verify(
  costs: CpuCosts,
  solution: ClaimedSolution,
  options?: VerifyOptions,
): Verdict {
  const checked = checkOptions(options);
  const view = readCheckedView(costs, checked.maximize ? -1 : 1, 'verify');
  const reason = findFault(view, readTerms(view, checked), solution, checked.partial);
  return reason === undefined ? { ok: true } : { ok: false, reason };
}

function findFault(view: CpuView, terms: Terms, solution: ClaimedSolution, partial = false): Fault {
  if (typeof solution !== 'object' || solution === null) {
    return `The solution is ${describe(solution)}, not an object.`;
  }
  const scans = scansOf(view);
  const fault =
    checkPairs(view, terms, solution) ??
    checkCertificateLines(view, terms, solution) ??
    checkCosts(view, terms, solution) ??
    checkCover(view, scans, solution);
  const { size } = solution;
  if (fault !== undefined || size === terms.size) return fault;
  if (size > terms.size || !partial) return wrongSizeFault(size, terms);
  return checkIsLargest(view, scans, terms, solution);
}
