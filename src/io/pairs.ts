import { MatrixView } from '../costs/matrix.js';
import { PointsView } from '../costs/points.js';
import { runSync } from '../base/task.js';
import type { CpuCosts } from '../base/types.js';

/** Costs with the names of their rows and columns, such as `readCosts` gives. */
export interface LabelledCosts {
  costs: CpuCosts;
  rowLabels?: readonly string[];
  colLabels?: readonly string[];
}

export interface Pair {
  row: number;
  col: number;
  cost: number;
}

/** The assigned pairs in the order of their rows. */
export function listPairs(costs: CpuCosts, rowToCol: ArrayLike<number>): Pair[] {
  const costAt = costLookup(costs, rowToCol);
  const pairs: Pair[] = [];
  for (let row = 0; row < rowToCol.length; row++) {
    const col = rowToCol[row];
    if (col >= 0) pairs.push({ row, col, cost: costAt(row, col) });
  }
  return pairs;
}

function costLookup(
  costs: CpuCosts,
  rowToCol: ArrayLike<number>,
): (row: number, col: number) => number {
  if (!('rowIndices' in costs)) {
    const view =
      'sources' in costs ? runSync(PointsView.read({ ...costs }, 1)) : new MatrixView(costs, 1);
    return (row, col) => view.costAt(row, col);
  }
  const { rowIndices, colIndices, values } = costs;
  const costOfRow = new Float64Array(rowToCol.length).fill(Infinity);
  for (let entry = 0; entry < values.length; entry++) {
    const row = rowIndices[entry];
    if (rowToCol[row] === colIndices[entry]) costOfRow[row] = values[entry] ?? Infinity;
  }
  return (row) => costOfRow[row];
}
