import type { Task } from '../base/task.js';
import type { Stats } from '../base/types.js';
import type { FullView } from '../costs/view.js';
import type { Kernels } from '../kernels/contract.js';
import { PlaneKernels } from '../kernels/plane-kernels.js';
import type { Sweeps } from '../kernels/sweeps.js';
import { openWorkspace, type Workspace } from '../kernels/workspace.js';
import { MatrixSweeps } from './matrix-sweeps.js';
import { PointSweeps } from './point-sweeps.js';
import { Session } from './session.js';
import { bufferTiles, uploadTiles } from './tiles.js';

/** Puts the costs on the GPU, if they are not there, and returns the kernels that read them. */
export function* openGpuKernels(view: FullView, device: GPUDevice, stats: Stats): Task<Kernels> {
  const session = new Session(device, stats);
  const workspace = openWorkspace(view);
  try {
    return new PlaneKernels(workspace, yield* openSweeps(view, workspace, session));
  } catch (error) {
    session.close();
    workspace.release();
    throw error;
  }
}

function* openSweeps(view: FullView, workspace: Workspace, session: Session): Task<Sweeps> {
  if (view.form === 'points') return yield* PointSweeps.upload(view, workspace, session);
  const tiles =
    view.form === 'buffer'
      ? bufferTiles(session, view)
      : yield* uploadTiles(session, view, workspace.width);
  return new MatrixSweeps(view, workspace, session, tiles);
}
