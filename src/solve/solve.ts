/* The whole call: options, view, back end, search, tie-break, solution. */
import { withPlainJson } from '../base/claims.js';
import { GpuError } from '../base/errors.js';
import { checkOptions } from '../base/options.js';
import { emptyStats, timed } from '../base/stats.js';
import { runAsync, runSync, waitFor, type Task } from '../base/task.js';
import type { Costs, CpuCosts, Solution, SolveOptions, Stats } from '../base/types.js';
import { MatrixView } from '../costs/matrix.js';
import { formOf, readCostView } from '../costs/read.js';
import { checkStrayKeys } from '../costs/stray-keys.js';
import { readTerms } from '../costs/terms.js';
import type { FullView, View } from '../costs/view.js';
import { openCpuKernels } from '../cpu/backend.js';
import { openGpuKernels } from '../gpu/backend.js';
import { forgetOwnDevice, getOwnDevice, hasHardwareAdapter } from '../gpu/device.js';
import { emptyOptimum, findOptimum, type Optimum, type Problem } from '../search/optimum.js';
import { breakTies } from '../tie-break/break-ties.js';
import { checkFormOptions, checkShapeOptions, checkSyncOptions } from './combinations.js';
import { Reporter } from './progress.js';
import { isSmall, solveSmall } from './small.js';
import { toSolution } from './solution.js';

/** Under this, a pass on the CPU takes about as long as a round trip to a GPU. */
const FEWEST_CELLS_FOR_GPU = 2 ** 24;

/**
 * Pairs rows with columns so that the costliest pair is as cheap as possible, on the GPU or the CPU.
 * It reads `costs` until it settles, and lets the page paint meanwhile.
 */
export async function solve(costs: Costs, options?: SolveOptions): Promise<Solution> {
  const checked = checkOptions(options);
  return runAsync(call(costs, checked, true), checked.signal);
}

/** As `solve`, but on the CPU and without pausing. */
export function solveSync(costs: CpuCosts, options?: SolveOptions): Solution {
  const checked = checkOptions(options);
  return runSync(call(costs, checked, false), checked.signal);
}

function* call(costs: Costs, options: SolveOptions, canWait: boolean): Task<Solution> {
  const start = performance.now();
  const form = formOf(costs);
  (canWait ? checkFormOptions : checkSyncOptions)(form, options);
  options.signal?.throwIfAborted();

  const stats = emptyStats();
  const sign = options.maximize ? -1 : 1;
  // A matrix's view takes no steps, and a task for it would show in the time of a small one.
  const view =
    form === 'matrix'
      ? new MatrixView(costs, sign)
      : yield* timed(stats, 'setup', readCostView(costs, sign, form));
  checkStrayKeys(costs, view, options);
  checkShapeOptions(view, options);

  const backend = canWait ? namedBackend(options) : 'cpu';
  const small = backend !== 'gpu' && isSmall(view, options) && solveSmall(view, options, stats);
  const solution = small || (yield* solveWithKernels(view, options, backend, stats));
  // An abort from the last call of `onProgress` counts too.
  options.signal?.throwIfAborted();
  stats.ms.total = performance.now() - start;
  if (small) stats.ms.matching = stats.ms.total;
  return withPlainJson(solution);
}

type Backend = NonNullable<SolveOptions['backend']>;

/** A caller's device means the GPU. */
function namedBackend({ backend = 'auto', device }: SolveOptions): Backend {
  return backend === 'auto' && device ? 'gpu' : backend;
}

function* solveWithKernels(
  view: View,
  options: SolveOptions,
  backend: Backend,
  stats: Stats,
): Task<Solution> {
  const terms = readTerms(view, options);
  const reporter = new Reporter(options, stats);
  const problem = { view, terms, options, stats, report: reporter.report };
  let optimum = yield* reporter.during('search', search(problem, backend));
  const { tieBreak = 'none' } = options;
  if (tieBreak !== 'none' && view.form !== 'buffer' && optimum.matching.size > 0) {
    const breaking = timed(stats, 'tieBreak', breakTies(view, terms, optimum, tieBreak));
    optimum = { ...optimum, matching: yield* reporter.during('tieBreak', breaking) };
  }
  return toSolution(optimum, view.sign, stats);
}

/** Searches on the chosen back end, and on the CPU where `'auto'` loses the GPU. */
function* search(problem: Problem, backend: Backend): Task<Optimum> {
  const { view, options, stats } = problem;
  if (view.form === 'buffer') return yield* searchOnGpu(view, problem);
  if (
    backend === 'gpu' ||
    (backend === 'auto' && (yield* timed(stats, 'setup', paysOnGpu(view))))
  ) {
    try {
      if (view.form !== 'sparse') return yield* searchOnGpu(view, problem);
      stats.fallback = 'The sparse form runs on the CPU alone.';
    } catch (error) {
      if (!(error instanceof GpuError) || options.backend === 'gpu') throw error;
      stats.fallback = error.message;
    }
  }
  stats.backend = 'cpu';
  if (view.rows === 0 || view.cols === 0) return emptyOptimum(problem);
  return yield* findOptimum(openCpuKernels(view, stats), problem);
}

function* paysOnGpu(view: View): Task<boolean> {
  if (view.form === 'sparse' || view.rows * view.cols < FEWEST_CELLS_FOR_GPU) return false;
  return yield* waitFor(hasHardwareAdapter());
}

function* searchOnGpu(view: FullView, problem: Problem): Task<Optimum> {
  const { options, stats } = problem;
  stats.backend = 'gpu';
  try {
    const device = options.device ?? (yield* timed(stats, 'setup', waitFor(getOwnDevice())));
    if (view.rows === 0 || view.cols === 0) return emptyOptimum(problem);
    const kernels = yield* timed(stats, 'upload', openGpuKernels(view, device, stats));
    return yield* findOptimum(kernels, problem);
  } catch (error) {
    if (error instanceof GpuError && !options.device) forgetOwnDevice();
    throw error;
  }
}
