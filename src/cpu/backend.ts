import type { CpuView, View } from '../costs/view.js';
import { emptyOptimum, findOptimum, type Optimum, type Problem } from '../search/optimum.js';
import type { Task } from '../base/task.js';
import { DenseKernels } from './dense-sweeps.js';
import { SparseKernels } from './sparse-kernels.js';
import { Workspace } from '../kernels/workspace.js';

export function openWorkspace(view: Exclude<View, { form: 'sparse' }>): Workspace {
  if (view.form === 'points') return new Workspace(view, 8, view.dimensions);
  return new Workspace(view, view.form === 'matrix' ? view.bytesPerCost() : 4);
}

export function* solveOnCpu(view: CpuView, problem: Problem): Task<Optimum> {
  const { stats } = problem;
  stats.backend = 'cpu';
  if (view.rows === 0 || view.cols === 0) return emptyOptimum(view);
  if (view.form === 'sparse') return yield* findOptimum(new SparseKernels(view, stats), problem);
  const workspace = openWorkspace(view);
  try {
    return yield* findOptimum(new DenseKernels(view, workspace, stats), problem);
  } finally {
    workspace.release();
  }
}
