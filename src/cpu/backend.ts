import type { Stats } from '../base/types.js';
import type { CpuView } from '../costs/view.js';
import type { Kernels } from '../kernels/contract.js';
import { PlaneKernels } from '../kernels/plane-kernels.js';
import { openWorkspace } from '../kernels/workspace.js';
import { DenseSweeps } from './dense-sweeps.js';
import { SparseKernels } from './sparse-kernels.js';

export function openCpuKernels(view: CpuView, stats: Stats): Kernels {
  if (view.form === 'sparse') return new SparseKernels(view, stats);
  const workspace = openWorkspace(view);
  return new PlaneKernels(workspace, new DenseSweeps(view, workspace, stats));
}
