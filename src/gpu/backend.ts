import type { View } from '../costs/view.js';
import { openWorkspace, solveOnCpu } from '../cpu/backend.js';
import type { Workspace } from '../kernels/workspace.js';
import { GpuError } from '../base/errors.js';
import type { Kernels } from '../kernels/contract.js';
import { emptyOptimum, findOptimum, type Optimum, type Problem } from '../search/optimum.js';
import { timed } from '../base/stats.js';
import { waitFor, type Task } from '../base/task.js';
import { forgetOwnDevice, getOwnDevice, hasHardwareAdapter } from './device.js';
import { MatrixKernels } from './matrix-sweeps.js';
import { PointKernels } from './point-sweeps.js';
import { Session } from './session.js';
import { bufferTiles, uploadTiles } from './tiles.js';

/** Under this, a pass on the CPU takes about as long as a round trip to a GPU. */
const FEWEST_CELLS_FOR_GPU = 2 ** 24;

type GpuView = Exclude<View, { form: 'sparse' }>;

/** Solves on the back end that the options choose, and on the CPU where `'auto'` loses the GPU. */
export function* solveOnBestBackend(problem: Problem): Task<Optimum> {
  const { view, options, stats } = problem;
  if (view.form === 'buffer') return yield* solveOnGpu(view, problem);
  if (yield* timed(stats, 'setup', prefersGpu(problem))) {
    try {
      if (view.form !== 'sparse') return yield* solveOnGpu(view, problem);
      stats.fallback = 'The sparse form runs on the CPU alone.';
    } catch (error) {
      if (!(error instanceof GpuError) || options.backend === 'gpu') throw error;
      stats.fallback = error.message;
    }
  }
  return yield* solveOnCpu(view, problem);
}

function* prefersGpu({ view, options: { backend = 'auto', device } }: Problem): Task<boolean> {
  if (backend !== 'auto') return backend === 'gpu';
  if (device) return true;
  if (view.form === 'sparse' || view.rows * view.cols < FEWEST_CELLS_FOR_GPU) return false;
  return yield* waitFor(hasHardwareAdapter());
}

function* solveOnGpu(view: GpuView, problem: Problem): Task<Optimum> {
  const { options, stats } = problem;
  stats.backend = 'gpu';
  try {
    const device = options.device ?? (yield* timed(stats, 'setup', waitFor(getOwnDevice())));
    if (view.rows === 0 || view.cols === 0) return emptyOptimum(view);
    const session = new Session(device, stats);
    return yield* session.freeingAfter(solveInSession(view, session, problem));
  } catch (error) {
    if (error instanceof GpuError && !options.device) forgetOwnDevice();
    throw error;
  }
}

function* solveInSession(view: GpuView, session: Session, problem: Problem): Task<Optimum> {
  const workspace = openWorkspace(view);
  try {
    const kernels = yield* timed(problem.stats, 'upload', openKernels(view, workspace, session));
    return yield* findOptimum(kernels, problem);
  } finally {
    workspace.release();
  }
}

/** Puts the costs on the GPU, if they are not there, and returns the kernels that read them. */
export function* openKernels(view: GpuView, workspace: Workspace, session: Session): Task<Kernels> {
  if (view.form === 'points') return yield* PointKernels.upload(view, workspace, session);
  const tiles =
    view.form === 'buffer'
      ? bufferTiles(session, view)
      : yield* uploadTiles(session, view, workspace.width);
  return new MatrixKernels(view, workspace, session, tiles);
}
