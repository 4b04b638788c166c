import { MatrixView } from '../costs/matrix.js';
import { formOf, readCostView } from '../costs/read.js';
import type { CpuView } from '../costs/view.js';
import { solveOnCpu } from '../cpu/backend.js';
import { solveOnBestBackend } from '../gpu/backend.js';
import { checkLimit, MAX_ALGEBRAIC_CELLS } from '../base/limits.js';
import { checkFormOptions, checkOptions, checkSyncOptions } from '../base/options.js';
import { progressReporter } from './progress.js';
import type { Optimum, Problem } from '../search/optimum.js';
import { toSolution } from './solution.js';
import { solveSmall } from './small.js';
import { emptyStats, timed } from '../base/stats.js';
import { runAsync, runSync, type Task } from '../base/task.js';
import { breakTies } from '../tie-break/break-ties.js';
import type { Costs, CpuCosts, Solution, SolveOptions } from '../base/types.js';

/**
 * Pairs rows with columns so that the costliest pair is as cheap as possible, on the GPU or the CPU.
 * It reads `costs` until it settles, and lets the page paint meanwhile.
 */
export async function solve(costs: Costs, options?: SolveOptions): Promise<Solution> {
  const checked = checkOptions(options);
  checkFormOptions(formOf(costs), checked);
  return (
    solveAtOnce(costs, checked) ??
    runAsync(solveInSteps(costs, checked, solveOnBestBackend), checked.signal)
  );
}

/** As `solve`, but on the CPU and without pausing. */
export function solveSync(costs: CpuCosts, options?: SolveOptions): Solution {
  const checked = checkOptions(options);
  checkSyncOptions(formOf(costs), checked);
  return (
    solveAtOnce(costs, checked) ??
    runSync(
      solveInSteps(costs, checked, (problem) => solveOnCpu(problem.view as CpuView, problem)),
      checked.signal,
    )
  );
}

function solveAtOnce(costs: Costs, options: SolveOptions): Solution | undefined {
  options.signal?.throwIfAborted();
  if (formOf(costs) !== 'matrix') return undefined;
  return solveSmall(new MatrixView(costs, options.maximize ? -1 : 1), options);
}

function* solveInSteps(
  costs: Costs,
  options: SolveOptions,
  solveOnBackend: (problem: Problem) => Task<Optimum>,
): Task<Solution> {
  const start = performance.now();
  const stats = emptyStats();
  const view = yield* timed(stats, 'setup', readCostView(costs, options.maximize ? -1 : 1));
  if (options.matcher === 'algebraic') {
    const what = "cells for the matcher 'algebraic'";
    checkLimit(view.rows * view.cols, MAX_ALGEBRAIC_CELLS, what, 'Use another matcher.');
  }

  const report = progressReporter(options, stats);
  let optimum = yield* solveOnBackend({ view, options, stats, report });
  const { tieBreak = 'none' } = options;
  if (tieBreak !== 'none' && view.form !== 'buffer' && optimum.matching.size > 0) {
    const matching = yield* timed(stats, 'tieBreak', breakTies(view, optimum, tieBreak));
    optimum = { ...optimum, matching };
  }
  // An abort from the last call of `onProgress` counts too.
  options.signal?.throwIfAborted();
  const solution = toSolution(optimum, view.sign, stats);
  stats.ms.total = performance.now() - start;
  return solution;
}
