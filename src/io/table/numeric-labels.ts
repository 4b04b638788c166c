import { isNumeric, isWholeNumber, parseNumber } from '../numbers.js';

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

const valueOf = (cell: string): number => parseNumber(cell.replace(',', '.'), '.');

export function isAscending(cells: readonly string[]): boolean {
  return cells.every((cell, index) => index === 0 || valueOf(cell) > valueOf(cells[index - 1]));
}

/** Whether the cells go 0, 1, 2… or 1, 2, 3… */
export function isCounting(cells: readonly string[]): boolean {
  const start = Number(cells[0]);
  return start <= 1 && cells.every((cell, index) => isWholeNumber(cell) && +cell === start + index);
}

export function mayBeLabels(cells: readonly string[]): boolean {
  if (cells.length === 0 || new Set(cells).size < cells.length) return false;
  return cells.every(isWholeNumber) || (cells.every(isNumeric) && isAscending(cells));
}

export function weighEdge(cells: readonly string[], around: Surroundings): Verdict {
  if (cells.length < 2 || !mayBeLabels(cells)) return 'numbers';
  const { isSquareWithIt, isSquareWithoutIt, hasOwnHeading } = around;
  if (isSquareWithoutIt && around.revealsDiagonal()) return 'names';

  const counts = isCounting(cells);
  const evidence = cells.length + Number(hasOwnHeading) + Number(counts && cells[0] === '0');
  const isTelling = evidence >= TELLING_LENGTH;
  if (counts) {
    if (isSquareWithoutIt && (isTelling || hasOwnHeading)) return 'names';
    if (isTelling && !isSquareWithIt) return hasOwnHeading ? 'names' : 'unclear';
    return cells.length > 2 || isSquareWithoutIt ? 'probably numbers' : 'numbers';
  }
  const isOrdered = isTelling && isAscending(cells) && cells.every(isWholeNumber);
  if (isSquareWithoutIt) return isOrdered ? 'unclear' : 'probably numbers';
  return isOrdered && !isSquareWithIt ? 'probably numbers' : 'numbers';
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
