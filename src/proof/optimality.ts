/* Checks that no assignment is better, and that none is larger where this one falls short. */
import { describe } from '../base/describe.js';
import type { ClaimedSolution } from '../base/types.js';
import type { Terms } from '../costs/terms.js';
import type { CpuView } from '../costs/view.js';
import { isIndex, type Fault } from './fault.js';
import type { Scans } from './scans.js';

export function checkCertificateLines(
  view: CpuView,
  { capacity }: Terms,
  { certificate, size }: ClaimedSolution,
): Fault {
  let weight = 0;
  for (const side of ['rows', 'cols'] as const) {
    const lines = certificate?.[side];
    if (!isIndex(lines?.length, Infinity)) return `The certificate has no list of ${side}.`;
    for (let index = 0; index < lines.length; index++) {
      if (!isIndex(lines[index], view[side])) {
        return `The certificate's ${side} hold ${describe(lines[index])}, which is out of range.`;
      }
      weight += side === 'cols' && capacity ? capacity[lines[index]] : 1;
    }
  }
  if (weight === 0 || weight < size) return undefined;
  return capacity
    ? `The certificate weighs ${weight}, and proves nothing unless it weighs less than ${size}.`
    : `The certificate has ${weight} lines, and proves nothing unless it has fewer than ${size}.`;
}

export function checkCover(view: CpuView, scans: Scans, solution: ClaimedSolution): Fault {
  const { value, certificate } = solution;
  const isRowCovered = flagsOf(certificate.rows, view.rows);
  const isColCovered = flagsOf(certificate.cols, view.cols);
  const pair = scans.findUncovered(isRowCovered, isColCovered, view.sign * value);
  if (!pair) return undefined;
  const { row, col } = pair;
  return `Row ${row}, col ${col} is better than ${value}, and the certificate does not cover it.`;
}

function flagsOf(lines: ArrayLike<number>, count: number): Uint8Array {
  const flags = new Uint8Array(count);
  for (let index = 0; index < lines.length; index++) flags[lines[index]] = 1;
  return flags;
}

export function wrongSizeFault(size: number, terms: Terms): string {
  return terms.size === terms.fullSize
    ? `There are ${size} pairs, but a full assignment has ${terms.size}.`
    : `There are ${size} pairs, but the option size asks for ${terms.size}.`;
}

/** By Berge's theorem, an assignment is a largest one unless an alternating path extends it. */
export function checkIsLargest(
  { rows, cols }: CpuView,
  scans: Scans,
  { capacity, limit }: Terms,
  { rowToCol }: ClaimedSolution,
): Fault {
  const room = capacity?.slice() ?? new Int32Array(cols).fill(1);
  const firstRows = new Int32Array(cols).fill(-1);
  const nextRows = new Int32Array(rows);
  const queue: number[] = [];
  for (let row = 0; row < rows; row++) {
    const col = rowToCol[row];
    if (col === -1) {
      queue.push(row);
    } else {
      room[col]--;
      nextRows[row] = firstRows[col];
      firstRows[col] = row;
    }
  }
  let colWithRoom = -1;
  const enter = (col: number): void => {
    if (room[col] > 0 && colWithRoom < 0) colWithRoom = col;
    for (let row = firstRows[col]; row !== -1; row = nextRows[row]) queue.push(row);
  };
  const reach = scans.reachOnce(limit);
  while (queue.length > 0 && colWithRoom < 0) reach(queue.splice(0), enter);
  if (colWithRoom < 0) return undefined;
  return `A larger assignment exists, which also uses col ${colWithRoom}.`;
}
