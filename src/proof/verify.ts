/* Checks a solution against the costs. It shares the input's views with the solvers, and no logic. */
import { readCheckedView } from '../costs/read.js';
import type { CpuView } from '../costs/view.js';
import { describe } from '../base/describe.js';
import { checkOptions } from '../base/options.js';
import type { ClaimedSolution, CpuCosts, Verdict, VerifyOptions } from '../base/types.js';

/** Why a solution fails, if it does. */
type Fault = string | undefined;

/** Checks that the solution is an assignment of the right size and value, and that none is better. */
export function verify(
  costs: CpuCosts,
  solution: ClaimedSolution,
  options?: VerifyOptions,
): Verdict {
  const { maximize, partial = false } = checkOptions(options);
  const view = readCheckedView(costs, maximize ? -1 : 1, 'verify');
  const reason =
    checkPairs(view, solution) ??
    checkCertificateLines(view, solution) ??
    checkCosts(view, solution) ??
    checkSize(view, solution, partial);
  return reason === undefined ? { ok: true } : { ok: false, reason };
}

const isIndex = (value: unknown, count: number): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;

function checkPairs({ rows, cols }: CpuView, solution: ClaimedSolution): Fault {
  if (typeof solution !== 'object' || solution === null) {
    return `The solution is ${describe(solution)}, not an object.`;
  }
  const { rowToCol, colToRow, size, bottleneck } = solution;
  if (rowToCol?.length !== rows) return `rowToCol must have ${rows} items, one a row.`;
  if (colToRow?.length !== cols) return `colToRow must have ${cols} items, one a column.`;
  let pairs = 0;
  for (let row = 0; row < rows; row++) {
    const col = rowToCol[row];
    if (col === -1) continue;
    if (!isIndex(col, cols)) return `rowToCol[${row}] is ${describe(col)}, which is no column.`;
    if (colToRow[col] !== row) return `Row ${row} has col ${col}, but colToRow does not agree.`;
    pairs++;
  }
  for (let col = 0; col < cols; col++) {
    const row = colToRow[col];
    if (row === -1 || (isIndex(row, rows) && rowToCol[row] === col)) continue;
    return `Col ${col} has row ${describe(row)}, but rowToCol does not agree.`;
  }
  if (size !== pairs) return `size is ${describe(size)}, but there are ${pairs} pairs.`;
  if (size === 0)
    return bottleneck === null ? undefined : 'With no pairs, bottleneck must be null.';
  const isAssigned =
    isIndex(bottleneck?.row, rows) &&
    isIndex(bottleneck.col, cols) &&
    rowToCol[bottleneck.row] === bottleneck.col;
  return isAssigned ? undefined : 'The bottleneck is not an assigned pair.';
}

function checkCertificateLines(view: CpuView, { certificate, size }: ClaimedSolution): Fault {
  let count = 0;
  for (const side of ['rows', 'cols'] as const) {
    const lines = certificate?.[side];
    if (!isIndex(lines?.length, Infinity)) return `The certificate has no list of ${side}.`;
    for (let index = 0; index < lines.length; index++) {
      if (isIndex(lines[index], view[side])) continue;
      return `The certificate's ${side} hold ${describe(lines[index])}, which is out of range.`;
    }
    count += lines.length;
  }
  if (count === 0 || count < size) return undefined;
  return `The certificate has ${count} lines, and proves nothing unless it has fewer than ${size}.`;
}

/** No pair is worse than the value, the bottleneck equals it, and all that is better is covered. */
function checkCosts(view: CpuView, solution: ClaimedSolution): Fault {
  const { value, rowToCol, size, bottleneck, certificate } = solution;
  const { sign } = view;
  if (typeof value !== 'number') return `value is ${describe(value)}, not a number.`;
  const limit = sign * value;
  if (size === 0 && limit !== -Infinity) return `With no pairs, value must be ${-sign * Infinity}.`;

  const isRowCovered = flagsOf(certificate.rows, view.rows);
  const isColCovered = flagsOf(certificate.cols, view.cols);
  const reader = view.rowReader();
  const { cols, costs } = reader;
  for (let row = 0; row < view.rows; row++) {
    reader.seek(row);
    const assignedCol = rowToCol[row];
    let assignedCost = Infinity;
    for (let entry = reader.start; entry < reader.end; entry++) {
      const col = cols[entry];
      if (col === assignedCol) assignedCost = costs[entry];
      if (isRowCovered[row] || isColCovered[col] || !(costs[entry] < limit)) continue;
      return `Row ${row}, col ${col} is better than ${value}, and the certificate does not cover it.`;
    }
    if (assignedCol === -1) continue;
    const pair = `The pair at row ${row}, col ${assignedCol}`;
    if (assignedCost === Infinity) return `${pair} is forbidden.`;
    if (assignedCost > limit) return `${pair} costs ${sign * assignedCost}, worse than ${value}.`;
    if (row === bottleneck?.row && assignedCost !== limit) {
      return `${pair} is given as the bottleneck, but costs ${sign * assignedCost}, not ${value}.`;
    }
  }
  return undefined;
}

function flagsOf(lines: ArrayLike<number>, count: number): Uint8Array {
  const flags = new Uint8Array(count);
  for (let index = 0; index < lines.length; index++) flags[lines[index]] = 1;
  return flags;
}

/** By Berge's theorem, a partial assignment is a largest one unless an alternating path extends it. */
function checkSize(view: CpuView, solution: ClaimedSolution, partial: boolean): Fault {
  const { rowToCol, colToRow, size } = solution;
  const fullSize = Math.min(view.rows, view.cols);
  if (size === fullSize) return undefined;
  if (!partial) return `There are ${size} pairs, but a full assignment has ${fullSize}.`;

  const queue = new Int32Array(view.rows);
  let queued = 0;
  for (let row = 0; row < view.rows; row++) if (rowToCol[row] === -1) queue[queued++] = row;
  const isReached = new Uint8Array(view.cols);
  const reader = view.rowReader();
  for (let head = 0; head < queued; head++) {
    reader.seek(queue[head]);
    for (let entry = reader.start; entry < reader.end; entry++) {
      const col = reader.cols[entry];
      if (isReached[col] || reader.costs[entry] === Infinity) continue;
      if (colToRow[col] === -1) return `A larger assignment exists, which also uses col ${col}.`;
      isReached[col] = 1;
      queue[queued++] = colToRow[col];
    }
  }
  return undefined;
}
