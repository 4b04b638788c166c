/* Checks that a solution's pairs are an assignment, and cost what it says. */
import { describe } from '../base/describe.js';
import type { ClaimedSolution } from '../base/types.js';
import type { Terms } from '../costs/terms.js';
import type { CpuView } from '../costs/view.js';
import { isIndex, type Fault } from './fault.js';

export function checkPairs(
  { rows, cols }: CpuView,
  terms: Terms,
  solution: ClaimedSolution,
): Fault {
  const { rowToCol, colToRow, size, bottleneck } = solution;
  if (rowToCol?.length !== rows) return `rowToCol must have ${rows} items, one a row.`;
  if (colToRow?.length !== cols) return `colToRow must have ${cols} items, one a column.`;
  const room = terms.capacity?.slice();
  let pairs = 0;
  for (let row = 0; row < rows; row++) {
    const col = rowToCol[row];
    if (col === -1) continue;
    if (!isIndex(col, cols)) return `rowToCol[${row}] is ${describe(col)}, which is no column.`;
    if (room && room[col]-- === 0) {
      return `Col ${col} has more rows than its capacity of ${terms.capacity?.[col]}.`;
    }
    if (room ? colToRow[col] === -1 : colToRow[col] !== row) {
      return `Row ${row} has col ${col}, but colToRow does not agree.`;
    }
    pairs++;
  }
  for (let col = 0; col < cols; col++) {
    const row = colToRow[col];
    if (row === -1 || (isIndex(row, rows) && rowToCol[row] === col)) continue;
    return `Col ${col} has row ${describe(row)}, but rowToCol does not agree.`;
  }
  if (size !== pairs) return `size is ${describe(size)}, but there are ${pairs} pairs.`;
  if (size === 0) {
    return bottleneck === null ? undefined : 'With no pairs, bottleneck must be null.';
  }
  const isAssigned =
    isIndex(bottleneck?.row, rows) &&
    isIndex(bottleneck.col, cols) &&
    rowToCol[bottleneck.row] === bottleneck.col;
  return isAssigned ? undefined : 'The bottleneck is not an assigned pair.';
}

/** Every pair is allowed and none is worse than the value, which the bottleneck equals. */
export function checkCosts(view: CpuView, terms: Terms, solution: ClaimedSolution): Fault {
  const { value, rowToCol, colToRow, size, bottleneck } = solution;
  const { sign } = view;
  if (typeof value !== 'number') return `value is ${describe(value)}, not a number.`;
  const worst = sign * value;
  if (size === 0 && worst !== -Infinity) return `With no pairs, value must be ${-sign * Infinity}.`;

  const costs = new Float64Array(view.rows);
  for (let row = 0; row < view.rows; row++) {
    if (rowToCol[row] !== -1) costs[row] = view.costAt(row, rowToCol[row]);
  }
  for (let row = 0; row < view.rows; row++) {
    const col = rowToCol[row];
    if (col === -1) continue;
    const cost = costs[row];
    const fault = (what: string): string => `The pair at row ${row}, col ${col} ${what}.`;
    if (cost === Infinity) return fault('is forbidden');
    if (cost > terms.limit) return fault(`costs ${sign * cost}, which is past the cost limit`);
    if (cost > worst) return fault(`costs ${sign * cost}, worse than ${value}`);
    if (row === bottleneck?.row && cost !== worst) {
      return fault(`is given as the bottleneck, but costs ${sign * cost}, not ${value}`);
    }
    const named = colToRow[col];
    if (cost > costs[named] || (cost === costs[named] && row < named)) {
      return fault(`comes before row ${named} as its column's worst, so colToRow must name it`);
    }
  }
  return undefined;
}
