import { describe } from '../../base/describe.js';
import { isForbidding, isNumeric, isText } from '../numbers.js';
import { errorAt, type Reading } from '../reading.js';
import type { TextRecord } from '../records.js';
import { areOfOneSeries, namesAxis, namesIds } from './names.js';
import { isCounting, valueOf, weighBothEdges, weighEdge, type Verdict } from './numeric-labels.js';
import type { Table } from './table.js';

/** For a table whose first row and column are numbers, but for their corner. */
export function judgeCorner(table: Table): Verdict {
  const [corner, ...top] = table.first.cells;
  const [left] = table.leadingColumns;
  if (corner === '') return weighBothEdges(top, left, diagonalOf(table, 0, 0).every(isForbidding));
  return namesIds(corner) || weighBothEdges(top, left, false) === 'names' ? 'names' : 'unclear';
}

export function judgeFirstRow(table: Table, reading: Reading): Verdict {
  const [corner, ...top] = table.first.cells;
  const [left] = table.leadingColumns;
  if (table.height === 1 && !top.some(isText)) return 'numbers';
  const labels = reading.options.labels ?? left.some(isText);
  if (labels && corner === '') return 'names';

  const cells = labels && top.length > 0 ? top : table.first.cells;
  if (cells.some(isText)) {
    const isHeading = corner === '' || namesIds(corner) || top.join() === left.join();
    if (!cells.some(isNumeric) || isHeading) return 'names';
    throw slipError(table, table.first, table.first.cells.findLastIndex(isText), 'header', reading);
  }
  const hasOwnHeading = labels && isText(corner) && !areOfOneSeries(corner, left[0]);
  if (hasOwnHeading && namesIds(corner) && !namesIds(left[0])) return 'names';
  if (reading.subject === 'points') {
    const isDefaultHeader = cells.length > 1 && cells[0] === '0' && isCounting(cells);
    return isDefaultHeader ? 'probably numbers' : 'numbers';
  }
  return weighEdge(cells, {
    isSquareWithIt: table.height === cells.length,
    isSquareWithoutIt: table.height - 1 === cells.length,
    revealsDiagonal: () => isHollow(diagonalOf(table, 1, Number(labels))),
    hasOwnHeading,
  });
}

export function judgeFirstColumn(table: Table, header: boolean, reading: Reading): Verdict {
  if (table.width === 1) return 'numbers';
  const [corner, neighbour] = table.first.cells;
  if (header && (corner === '' || (namesIds(corner) && !namesIds(neighbour)))) return 'names';

  const cells = header ? table.leadingColumns[0] : [corner, ...table.leadingColumns[0]];
  const rows = table.height - Number(header);
  const hasOwnHeading = header && !areOfOneSeries(corner, neighbour);
  const textCount = cells.filter(isText).length;
  if (textCount > cells.filter(isNumeric).length) return 'names';
  if (textCount > 0 && hasOwnHeading && rows === table.width - 1) return 'names';
  for (const record of textCount > 0 ? table.body(header) : []) {
    if (isText(record.cells[0])) throw slipError(table, record, 0, 'labels', reading);
  }

  if (reading.subject === 'points') return judgeFirstCoordinate(table, header, cells);
  const verdict = weighEdge(cells, {
    isSquareWithIt: rows === table.width,
    isSquareWithoutIt: rows === table.width - 1,
    revealsDiagonal: () => isHollow(diagonalOf(table, Number(header), 1)),
    hasOwnHeading,
  });
  // Under a name of the same series as the next, the column is like the others.
  return header && !hasOwnHeading && verdict !== 'numbers' ? 'probably numbers' : verdict;
}

function judgeFirstCoordinate(table: Table, header: boolean, cells: readonly string[]): Verdict {
  const [corner, ...others] = table.first.cells;
  if (header && namesAxis(corner)) return 'numbers';
  if (header && others.every(namesAxis)) return 'names';
  if (header && areOfOneSeries(corner, others[0])) return 'numbers';
  if (cells.length < 2 || !isCounting(cells)) return 'numbers';
  return table.width > 2 && cells.length > 2 ? 'unclear' : 'probably numbers';
}

/** An edge of both numbers and text is either names, or numbers with a slip among them. */
function slipError(
  table: Table,
  { cells, line }: TextRecord,
  index: number,
  option: 'header' | 'labels',
  reading: Reading,
): Error {
  return errorAt(
    { line, column: table.columnOf(index) },
    `${describe(cells[index])} is not a number, but other cells of its ` +
      `${option === 'header' ? 'row' : 'column'} are. Correct it, or if they are all names use ` +
      `${reading.spell({ [option]: true })}.`,
  );
}

/** As in a table of distances from each place to itself. */
function isHollow(diagonal: readonly string[]): boolean {
  return diagonal.every(isForbidding) || diagonal.every((cell) => valueOf(cell) === 0);
}

/** The start of a diagonal, as far as the table's sample goes. */
function diagonalOf(table: Table, firstRow: number, firstColumn: number): string[] {
  const length = Math.min(table.width - firstColumn, table.leadingColumns[0].length + 1);
  const diagonal: string[] = [];
  for (const { cells } of table.body(firstRow > 0)) {
    if (diagonal.push(cells[firstColumn + diagonal.length]) === length) break;
  }
  return diagonal;
}
