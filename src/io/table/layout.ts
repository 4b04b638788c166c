import { isNumeric, isText } from '../numbers.js';
import type { Choice, Reading } from '../reading.js';
import { judgeCorner, judgeFirstColumn, judgeFirstRow } from './edges.js';
import { isCounting, type Verdict } from './numeric-labels.js';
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
    if (header === undefined) reading.note(`Took ${EDGES.both.edge} as ${EDGES.both.names}.`);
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
    const isPlain = cells.some(isText) || !cells.some(isNumeric);
    reading.note(`Took ${edge} as ${names}.`, isPlain ? undefined : asNumbers);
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
  if (cells.join() === left.join()) return true;
  const areNames = (edge: string[]): boolean =>
    edge.every(isText) || (edge.length > 1 && isCounting(edge));
  const hasTextHeader = cells.some(isText) && !cells.some(isNumeric);
  return hasTextHeader ? left.some(isText) || areNames(left) : areNames(cells) && areNames(left);
}

function hasOnlyOddCorner({ first, leadingColumns: [left] }: Table): boolean {
  const [corner, ...top] = first.cells;
  const isOdd = corner === '' || isText(corner);
  return isOdd && top.length > 0 && left.length > 0 && !top.some(isText) && !left.some(isText);
}
