import { isForbidding, isNumeric, isWholeNumber, parseNumber } from '../numbers.js';
import type { Column } from '../table/table.js';

/** What a row or column at the edge of a table holds. `'unclear'` stops the reading. */
export type Verdict = 'names' | 'unclear' | 'probably numbers' | 'numbers';

/** What the rest of the table says about an edge that is all numbers. */
export interface Surroundings {
  isSquareWithIt: boolean;
  isSquareWithoutIt: boolean;
  /** Whether leaving the edge out lines up a diagonal of zeros or forbidden pairs. */
  revealsDiagonal: () => boolean;
  /** Whether the corner cell is a name unlike its neighbours. */
  hasOwnHeading: boolean;
}

/** A run this long is seldom chance. */
const TELLING_LENGTH = 4;

/** A cell's value near enough to order it, before the decimal mark is known. */
const valueOf = (cell: string): number => parseNumber(cell.replace(',', '.'), '.');

function isAscending(cells: readonly string[]): boolean {
  return cells.every((cell, index) => index === 0 || valueOf(cell) > valueOf(cells[index - 1]));
}

/** Whether the cells go 0, 1, 2… or 1, 2, 3… */
export function isCounting(cells: readonly string[]): boolean {
  const start = Number(cells[0]);
  return start <= 1 && cells.every((cell, index) => isWholeNumber(cell) && +cell === start + index);
}

/** Whether the diagonal is as in a table of distances from each place to itself. */
export function isHollow(columns: readonly Column[]): boolean {
  const diagonal = columns.flatMap(({ cells }, index) => cells[index] ?? []);
  return diagonal.every(isForbidding) || diagonal.every((cell) => valueOf(cell) === 0);
}

function mayBeLabels(cells: readonly string[]): boolean {
  if (cells.length === 0 || new Set(cells).size < cells.length) return false;
  return cells.every(isWholeNumber) || (cells.every(isNumeric) && isAscending(cells));
}

export function weighEdge(cells: readonly string[], around: Surroundings): Verdict {
  if (cells.length < 2 || !mayBeLabels(cells)) return 'numbers';
  return isCounting(cells) ? weighCount(cells, around) : weighIds(cells, around);
}

function weighCount(cells: readonly string[], around: Surroundings): Verdict {
  const { isSquareWithIt, isSquareWithoutIt, hasOwnHeading } = around;
  if (isSquareWithoutIt) {
    const evidence = cells.length + Number(hasOwnHeading) + Number(cells[0] === '0');
    if (evidence >= TELLING_LENGTH || around.revealsDiagonal()) return 'names';
    return hasOwnHeading ? 'unclear' : 'probably numbers';
  }
  if (cells.length < TELLING_LENGTH) return cells.length > 2 ? 'probably numbers' : 'numbers';
  if (isSquareWithIt) return hasOwnHeading ? 'unclear' : 'probably numbers';
  return hasOwnHeading && cells.length > TELLING_LENGTH ? 'names' : 'unclear';
}

function weighIds(cells: readonly string[], around: Surroundings): Verdict {
  const ascends = isAscending(cells);
  const isOrdered = ascends && cells.length + Number(around.hasOwnHeading) >= TELLING_LENGTH;
  if (!around.isSquareWithoutIt) return isOrdered ? 'probably numbers' : 'numbers';
  if (cells.length > 2 && around.revealsDiagonal()) return ascends ? 'names' : 'unclear';
  return isOrdered && cells.every(isWholeNumber) ? 'unclear' : 'probably numbers';
}

/** The first row and column together, where both are numbers and their corner is not. */
export function weighBothEdges(
  top: readonly string[],
  left: readonly string[],
  hasEmptyDiagonal: boolean,
): Verdict {
  if (!mayBeLabels(top) || !mayBeLabels(left))
    return hasEmptyDiagonal ? 'numbers' : 'probably numbers';
  const length = Math.max(top.length, left.length);
  if (length < 2) return 'probably numbers';
  if (isCounting(top) && isCounting(left)) return 'names';
  const ascends = isAscending(top) && isAscending(left);
  // An empty corner is then expected, and a symmetric matrix has the same numbers on both edges.
  if (hasEmptyDiagonal) return ascends && length >= TELLING_LENGTH ? 'unclear' : 'probably numbers';
  const agrees = left.every((cell, index) => cell === top[index]);
  return agrees || (ascends && top.length + left.length > TELLING_LENGTH) ? 'names' : 'unclear';
}
