import { describe } from '../../describe.js';
import { isForbidding, isNumeric, isText, parseNumber } from '../numbers.js';
import { errorAt, type Choice, type Reading } from '../reading.js';
import { areOfOneSeries, namesIds } from './names.js';
import { isCounting, weighBothEdges, weighEdge, type Verdict } from './numeric-labels.js';
import type { Table } from './table.js';

export interface Layout {
  header: boolean;
  labels: boolean;
}

const EDGES = {
  header: { edge: 'the first row', names: 'a header' },
  labels: { edge: 'the first column', names: 'labels' },
  both: { edge: 'the first row and column', names: 'a header and labels' },
};

/** Decides whether the first row and the first column are names or numbers. */
export function findLayout(table: Table, reading: Reading): Layout {
  let { header, labels } = reading.options;
  if (header !== false && labels !== false && lacksCorner(table, header)) {
    if (header === undefined) settle('both', 'names', table, reading);
    return { header: true, labels: true };
  }
  table.checkFirstRow();

  if (header === undefined && labels === undefined && hasOnlyOddCorner(table)) {
    const both = settle('both', judgeCorner(table), table, reading);
    return { header: both, labels: both };
  }
  header ??= settle('header', judgeFirstRow(table, reading), table, reading);
  labels ??= settle('labels', judgeFirstColumn(table, header, reading), table, reading);
  return { header, labels };
}

/** Turns a verdict into a decision and its note, or into an error that offers both readings. */
function settle(
  part: keyof typeof EDGES,
  verdict: Verdict,
  table: Table,
  reading: Reading,
): boolean {
  const { edge, names } = EDGES[part];
  const choice = (meaning: string, value: boolean): Choice => [
    meaning,
    part === 'both' ? { header: value, labels: value } : { [part]: value },
  ];
  const asNames = choice(names, true);
  const asNumbers = choice(reading.subject === 'costs' ? 'costs' : 'coordinates', false);
  if (verdict === 'unclear') {
    const place = { line: table.first.line, column: table.columnOf(0) };
    throw reading.ambiguity(place, edge, asNames, asNumbers);
  }
  if (verdict === 'probably numbers') reading.note(`Took ${edge} as ${asNumbers[0]}.`, asNames);
  if (verdict === 'names') {
    const cells = part === 'labels' ? table.leadingColumns[0] : table.first.cells.slice(1);
    reading.note(`Took ${edge} as ${names}.`, cells.some(isText) ? undefined : asNumbers);
  }
  return verdict === 'names';
}

/** R, and text aligned with spaces, put nothing above the labels. */
function lacksCorner(
  { first: { cells }, width, leadingColumns }: Table,
  header?: boolean,
): boolean {
  if (cells.length !== width - 1 || cells[0] === '') return false;
  if (header) return true;
  const [left] = leadingColumns;
  if (cells.some(isText)) return !cells.some(isNumeric) || cells.join() === left.join();
  return left.every(isText) || (cells.length > 1 && isCounting(cells) && isCounting(left));
}

function hasOnlyOddCorner({ first, leadingColumns: [left] }: Table): boolean {
  const [corner, ...top] = first.cells;
  const isOdd = corner === '' || isText(corner);
  return isOdd && top.length > 0 && left.length > 0 && !top.some(isText) && !left.some(isText);
}

function judgeCorner(table: Table): Verdict {
  const [corner, ...top] = table.first.cells;
  const [left] = table.leadingColumns;
  if (corner === '') return weighBothEdges(top, left, everyDiagonalCell(table, 0, 0, isForbidding));
  return namesIds(corner) || weighBothEdges(top, left, false) === 'names' ? 'names' : 'unclear';
}

function judgeFirstRow(table: Table, reading: Reading): Verdict {
  const [corner, ...top] = table.first.cells;
  const [left] = table.leadingColumns;
  const labels = reading.options.labels ?? left.some(isText);
  const cells = labels && top.length > 0 ? top : table.first.cells;
  if (labels && corner === '') return 'names';
  if (cells.some(isText)) {
    const isHeading = corner === '' || namesIds(corner) || top.join() === left.join();
    if (!top.some(isNumeric) || isHeading)
      return table.height === 1 && !top.some(isText) && top.length > 0 ? 'numbers' : 'names';
    if (table.height === 1 && !top.some(isText)) return 'numbers';
    throw mixedError(table, reading, 'header');
  }
  if (table.height === 1) return 'numbers';
  const hasOwnHeading = labels && isText(corner) && !areOfOneSeries(corner, left[0]);
  if (hasOwnHeading && namesIds(corner) && !namesIds(left[0])) return 'names';
  if (reading.subject === 'points') {
    return cells.length > 1 && cells[0] === '0' && isCounting(cells)
      ? 'probably numbers'
      : 'numbers';
  }
  return weighEdge(cells, {
    isSquareWithIt: table.height === cells.length,
    isSquareWithoutIt: table.height - 1 === cells.length,
    revealsDiagonal: () => everyDiagonalCell(table, 1, Number(labels), isZeroOrForbidding),
    hasOwnHeading,
  });
}

function judgeFirstColumn(table: Table, header: boolean, reading: Reading): Verdict {
  if (table.width === 1) return 'numbers';
  const [corner, neighbour] = table.first.cells;
  const cells = header ? table.leadingColumns[0] : [corner, ...table.leadingColumns[0]];
  const hasOwnHeading = header && !areOfOneSeries(corner, neighbour);
  if (header && (corner === '' || (namesIds(corner) && !namesIds(neighbour)))) return 'names';

  const rows = table.height - Number(header);
  const textCount = cells.filter(isText).length;
  if (textCount > cells.filter(isNumeric).length) return 'names';
  if (textCount > 0) {
    if (hasOwnHeading && rows === table.width - 1) return 'names';
    throw mixedError(table, reading, 'labels', header);
  }
  if (reading.subject === 'points') {
    if (cells.length < 2 || !isCounting(cells) || (header && /^(x|lat|lon)/i.test(corner))) {
      return 'numbers';
    }
    if (header && !hasOwnHeading) return 'numbers';
    return table.width > 2 && cells.length > 2 ? 'unclear' : 'probably numbers';
  }
  if (header && !hasOwnHeading) return 'numbers';
  return weighEdge(cells, {
    isSquareWithIt: rows === table.width,
    isSquareWithoutIt: rows === table.width - 1,
    revealsDiagonal: () => everyDiagonalCell(table, Number(header), 1, isZeroOrForbidding),
    hasOwnHeading,
  });
}

/** An edge of both numbers and text is either names, or numbers with a slip among them. */
function mixedError(table: Table, reading: Reading, part: keyof Layout, header = false): Error {
  let { cells, line } = table.first;
  if (part === 'labels') {
    for ({ cells, line } of table.body(header)) if (isText(cells[0])) break;
  }
  const index = part === 'header' ? cells.findLastIndex(isText) : 0;
  return errorAt(
    { line, column: table.columnOf(index) },
    `${describe(cells[index])} is not a number, but other cells of ${EDGES[part].edge} are. ` +
      `Correct it, or for ${EDGES[part].names} use ${reading.spell({ [part]: true })}.`,
  );
}

function isZeroOrForbidding(cell: string): boolean {
  return isForbidding(cell) || parseNumber(cell.replace(',', '.'), '.') === 0;
}

function everyDiagonalCell(
  table: Table,
  firstRow: number,
  firstColumn: number,
  holds: (cell: string) => boolean,
): boolean {
  let column = firstColumn;
  for (const { cells } of table.body(firstRow > 0)) {
    if (column === table.width) break;
    if (!holds(cells[column++])) return false;
  }
  return true;
}
