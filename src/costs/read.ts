import { describe } from '../base/describe.js';
import { InvalidCostsError } from '../base/errors.js';
import { runSync, type Task } from '../base/task.js';
import { readBuffer, unreadableBufferError } from './buffer.js';
import { MatrixView } from './matrix.js';
import { PointsView } from './points.js';
import { SparseView } from './sparse.js';
import type { ShapeCheck } from './table.js';
import type { CpuView, Sign, View } from './view.js';

export function formOf(costs: unknown): View['form'] {
  if (Array.isArray(costs)) return 'matrix';
  if (typeof costs === 'object' && costs !== null && !ArrayBuffer.isView(costs)) {
    if ('data' in costs) return 'matrix';
    if ('sources' in costs || 'targets' in costs) return 'points';
    if ('rowIndices' in costs || 'colIndices' in costs) return 'sparse';
    if ('buffer' in costs) return 'buffer';
  }
  throw new InvalidCostsError(
    `The costs are ${describe(costs)} in no known form. Give an array of rows, ` +
      `{ rows, cols, data }, { sources, targets }, { rows, cols, buffer } or ` +
      `{ rows, cols, rowIndices, colIndices, values }.`,
  );
}

export function* readCostView(
  costs: unknown,
  sign: Sign,
  form: View['form'] = formOf(costs),
): Task<View> {
  const fields = costs as Record<string, unknown>;
  switch (form) {
    case 'matrix':
      return new MatrixView(costs, sign);
    case 'points':
      return yield* PointsView.read(fields, sign);
    case 'sparse':
      return yield* SparseView.read(fields, sign);
    case 'buffer':
      return readBuffer(fields, sign);
  }
}

/** A view with every cell checked, for a function that runs no kernel. */
export function readCheckedView(
  costs: unknown,
  sign: Sign,
  caller: string,
  checkShape?: ShapeCheck,
): CpuView {
  const view = runSync(readCostView(costs, sign));
  if (view.form === 'buffer') throw unreadableBufferError(caller);
  checkShape?.(view.rows, view.cols);
  if (view.form === 'matrix') view.checkRows(0, view.rows);
  return view;
}
