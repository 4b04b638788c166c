/* Whether the first row holds the columns' names. */
import { describe } from '../../base/describe.js';
import { isForbidding, isNumeric, isText } from '../numbers.js';
import type { Reading } from '../reading.js';
import type { Grid } from '../table/grid.js';
import { areOfOneSeries, namesIds, namesKeys, namesSources, namesTargets } from '../table/names.js';
import { holdsText, Table, type Column } from '../table/table.js';
import { isCounting, isHollow, weighBothEdges, weighEdge, type Verdict } from './numeric-edges.js';
import { settle, slipError } from './verdicts.js';

/** So many fractions under 0, 1, 2… show that those are no numbers of the same kind. */
const TELLING_FRACTIONS = 12;

/** For a list of pairs, whose header can only be told by its words. */
export function withPlainHeader(grid: Grid, reading: Reading): Table {
  const headed = new Table(grid, reading, true);
  const { header = reading.options.header } = grid.source;
  // R numbers the rows of a list. Any other cell too many in one is a slip.
  const mayLackCorner = !namesEnds(grid.first.cells) || isCounting(headed.columns[0]?.cells ?? []);
  if (header !== false && mayLackCorner && lacksCorner(headed, header))
    return new Table(grid, reading, true, true);
  return (header ?? startsWithWords(headed)) ? headed : new Table(grid, reading, false);
}

const namesEnds = (names: readonly string[]): boolean =>
  names.some(namesSources) && names.some(namesTargets);

/** Words above the numbers are a header, unless they are a pair with a slip in its cost. */
function startsWithWords({ columns, grid }: Table): boolean {
  const tops = columns.map(({ position }) => grid.sample[0][position] ?? '');
  if (namesEnds(tops) && !tops.some(isNumeric)) return true;
  if (tops[0] === '0' && isCounting(tops) && columns.some(({ type }) => type === 'text'))
    return true;
  const isName = (top = ''): boolean => isText(top) && !/^\p{N}/u.test(top);
  const idsRecur = columns.some(
    ({ cells }, index) => tops[index] !== '' && cells.includes(tops[index]),
  );
  const aboveNumbers = tops.filter((_, index) => !holdsText(columns[index]));
  return (
    (!idsRecur || aboveNumbers.filter(isName).length > 1) &&
    isName(aboveNumbers.findLast(Boolean) ?? (aboveNumbers.length > 0 ? '' : tops.at(-1)))
  );
}

/** For a matrix or points, whose header may be numbers. It may settle the first column too. */
export function withAnyHeader(grid: Grid, reading: Reading): { table: Table; labels?: boolean } {
  const { header = reading.options.header, labels = reading.options.labels } = grid.source;
  const headed = new Table(grid, reading, true);
  const end = endOfNumbers(headed);
  if (header !== false && labels !== false && lacksCorner(headed, header)) {
    grid.checkLengths(end, false);
    if (header === undefined) settle('both', 'names', headed, reading, true);
    return { table: new Table(grid, reading, true, true), labels: true };
  }
  grid.checkLengths(end);
  const decided = (hasHeader: boolean, hasLabels = labels): { table: Table; labels?: boolean } => ({
    table: hasHeader ? headed : new Table(grid, reading, false),
    labels: hasLabels,
  });
  if (header !== undefined || headed.columns.length === 0) return decided(header ?? true);

  const core = coreOf(headed);
  const [corner, ...top] = core.map(({ name }) => name);
  const left = core[0].cells;
  const isOdd = (corner === '' || isText(corner)) && top.length > 0 && left.length > 0;
  if (labels === undefined && isOdd && !top.some(isText) && !left.some(isText)) {
    const both = settle('both', judgeCorner(core), headed, reading, !top.some(isNumeric));
    return decided(both, both);
  }
  const verdict = namesOptions(headed, reading)
    ? 'names'
    : judgeFirstRow(headed, core, labels, reading);
  return decided(
    settle('header', verdict, headed, reading, top.some(isText) || !top.some(isNumeric)),
  );
}

/** Whether an option calls a column by a word in the first row. */
function namesOptions({ columns }: Table, { options }: Reading): boolean {
  const { id, capacityColumn, coordinates = [] } = options;
  const words = [id, capacityColumn, ...coordinates].map((name) =>
    String(name ?? '').toLowerCase(),
  );
  return columns.some(({ name }) => isText(name) && words.includes(name.toLowerCase()));
}

/** The likeliest column of labels, and then those of numbers. Each is named by its first cell. */
function coreOf({ columns, grid }: Table): Column[] {
  const judged = columns.map((column) => ({
    ...column,
    name: grid.sample[0][column.position] ?? '',
  }));
  const [first] = judged;
  const isFirst = first.name === '' || namesIds(first.name) || first.cells.some(isText);
  const labels = (!isFirst && judged.find(({ type }) => type === 'text')) || first;
  const isOfNumbers = (column: Column): boolean => column.type !== 'text' && column !== labels;
  const numbers = judged.filter(isOfNumbers);
  const unkeyed = numbers.filter(({ name }) => !namesKeys(name));
  return [
    labels,
    ...(numbers.length === 0
      ? judged.filter((it) => it !== labels)
      : unkeyed.length > 0
        ? unkeyed
        : numbers),
  ];
}

function endOfNumbers({ columns }: Table): number {
  return (columns.findLast(({ type }) => type !== 'text')?.position ?? 0) + 1;
}

/** R, and text aligned with spaces, put nothing above the labels. */
function lacksCorner(table: Table, header?: boolean): boolean {
  const { grid, columns } = table;
  const cells = grid.first.cells.slice(grid.margin, grid.end);
  if (grid.first.length !== grid.end - 1 || endOfNumbers(table) < grid.end || cells[0] === '')
    return false;
  if (header) return true;
  // Two words above a list of pairs are its title.
  if (columns.length === 3 && holdsText(columns[1])) return false;
  const left = grid.sample.slice(1).map((row) => row[grid.margin]);
  if (columns.length === 0 || cells.join() === left.join()) return true;
  const areNames = (edge: string[]): boolean =>
    edge.every(isText) || (edge.length > 1 && isCounting(edge));
  const hasTextHeader = cells.some(isText) && !cells.some(isNumeric);
  return hasTextHeader ? left.some(isText) || areNames(left) : areNames(cells) && areNames(left);
}

/** For a table whose first row and column are numbers, but for their corner. */
function judgeCorner([first, ...others]: Column[]): Verdict {
  const top = others.map(({ name }) => name);
  if (first.name === '') {
    const diagonal = others.slice(0, first.cells.length).map(({ cells }, index) => cells[index]);
    return weighBothEdges(top, first.cells, diagonal.every(isForbidding));
  }
  const areNames = namesIds(first.name) || weighBothEdges(top, first.cells, false) === 'names';
  return areNames ? 'names' : 'unclear';
}

function judgeFirstRow(
  table: Table,
  core: Column[],
  given: boolean | undefined,
  reading: Reading,
): Verdict {
  const [corner, ...top] = core.map(({ name }) => name);
  const left = core[0].cells;
  if (table.height === 0 && !top.some(isText)) return 'numbers';
  const labels = given ?? left.some(isText);
  if (labels && corner === '') return 'names';

  const numbers = labels && top.length > 0 ? core.slice(1) : core;
  const cells = numbers.map(({ name }) => name);
  const slip = numbers.findLast(({ name }) => isText(name));
  if (slip) {
    const isHeading = corner === '' || namesIds(corner) || top.join() === left.join();
    if (!cells.some(isNumeric) || isHeading) return 'names';
    throw slipError(describe(slip.name), table.grid.placeOf(slip.position), 'header', reading);
  }
  const hasOwnHeading = labels && isText(corner) && !areOfOneSeries(corner, left[0]);
  if (hasOwnHeading && namesIds(corner) && !namesIds(left[0])) return 'names';
  const countsFromZero = cells.length > 1 && cells[0] === '0' && isCounting(cells);
  if (countsFromZero && areFractions(numbers)) return 'names';
  if (reading.subject === 'points') return countsFromZero ? 'probably numbers' : 'numbers';
  if (countsFromZero && isDefaultHeader(numbers)) return 'names';
  const verdict = weighEdge(cells, {
    isSquareWithIt: table.height + 1 === cells.length,
    isSquareWithoutIt: table.height === cells.length,
    revealsDiagonal: () => isHollow(numbers),
    hasOwnHeading,
  });
  return verdict === 'unclear' && isCounting(cells) && areFractions(numbers) ? 'names' : verdict;
}

function areFractions(columns: Column[]): boolean {
  const cells = columns.flatMap((column) => column.cells).filter(isNumeric);
  const fewest = columns.length > 2 ? TELLING_FRACTIONS / 2 : TELLING_FRACTIONS;
  return cells.length >= fewest && cells.every((cell) => /[.,]/.test(cell));
}

/** pandas numbers the columns from 0. So does the first row of distances along a line, or of sums. */
function isDefaultHeader(columns: Column[]): boolean {
  const height = columns[0].cells.length;
  const isLong = columns.length > (height + 1 === columns.length ? 4 : 3);
  return isLong && !isHollow(columns.slice(1)) && !isCounting(['0', ...columns[0].cells]);
}
