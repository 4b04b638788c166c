import { describe } from '../../base/describe.js';
import { isClock, isNumeric, isText } from '../numbers.js';
import type { Choice, Reading } from '../reading.js';
import { usedWidth, type TextRecord } from '../records.js';
import type { Row, Source, Top } from '../sources/source.js';
import { namesIds, namesMeasure, namesSources, namesTargets, wordsOf } from './names.js';
import { findUnits } from './units.js';

const SAMPLED_RECORDS = 64;
const SAMPLED_CELLS = 2 ** 13;

/** The rows with numbers that have the usual length, and the most cells that one of them uses. */
interface Widths {
  rows: string[][];
  length: number;
  used: number;
}

export function findTop(source: Source, reading: Reading): Top {
  const { skip, header } = reading.options;
  if (source.header !== undefined) return { skip: 0 };
  const sample = sampleRecords(source.rows(skip ?? 0));
  const units = header === false ? undefined : findUnits(sample);
  const rest = sample.filter((record) => record !== units);
  const top = {
    skip: skip ?? Math.max(findFirstLine(rest, reading) - 1, 0),
    unitsLine: units?.line,
  };
  if (units)
    reading.note(
      `Left out ${reading.places.unit} ${units.line}, as units or a rule under the header.`,
    );
  return top;
}

/** The line on which the table starts, below any title. */
function findFirstLine(sample: TextRecord[], reading: Reading): number {
  const widths = measure(sample);
  if (!widths) return 0;
  const first = sample.findIndex(({ cells }, index) => !isTitle(cells, sample[index + 1], widths));
  if (first <= 0) return 0;

  const [title, { line, cells }] = [sample[first - 1], sample[first]];
  const name = describe(title.cells.find(Boolean));
  const rival = otherMeaning(title.cells, cells, widths);
  if (rival) {
    const place = { line: title.line, column: 1 };
    const asTitle: Choice = ['a title', { skip: line - 1 }];
    throw reading.ambiguity(place, name, asTitle, [rival, { skip: title.line - 1 }]);
  }
  reading.note(
    `The table was taken to start on ${reading.places.unit} ${line}, under the title ${name}.`,
    [`a table from ${reading.places.unit} 1`, { skip: 0 }],
  );
  return line;
}

/** What else the last line of a title could well be. */
function otherMeaning(title: string[], next: string[], widths: Widths): string | undefined {
  const used = usedWidth(title);
  // Names of groups of columns leave gaps, where the names under them have none.
  const isGroups = title.filter(Boolean).length < next.filter(Boolean).length - 1 || repeats(title);
  const isAsWide = used >= widths.used && used <= widths.length;
  if (isAsWide && !isGroups && isHeader(next, widths)) return 'the header';
  const isAboveLabelledRow = isText(next[0]) && !next.slice(1).some(isText) && !namesIds(next[0]);
  const isRowLike = used === 1 && title.length === widths.length;
  return isRowLike && isAboveLabelledRow ? 'a row of empty cells' : undefined;
}

const repeats = (cells: string[]): boolean =>
  cells.some((cell, index) => cell !== '' && cell === cells[index - 1]);

function sampleRecords(rows: Iterable<Row>): TextRecord[] {
  const sample: TextRecord[] = [];
  let cellCount = 0;
  for (const row of rows) {
    if (row.used === 0) continue;
    sample.push({ cells: [...row.cells], line: row.line });
    cellCount += row.used;
    if (sample.length === SAMPLED_RECORDS || (cellCount > SAMPLED_CELLS && sample.length > 3))
      break;
  }
  // With no other numbers, clock times are the costs.
  if (sample.at(-1)?.cells.some(isNumeric)) return sample;
  return sample.map(({ cells, line }) => ({
    cells: cells.map((cell) => (isClock(cell) ? '0' : cell)),
    line,
  }));
}

function measure(sample: readonly TextRecord[]): Widths | undefined {
  const rows = sample.map(({ cells }) => cells).filter((cells) => cells.some(isNumeric));
  const alike = rows.map(({ length }) => rows.filter((cells) => cells.length === length));
  const usual = alike.reduce((most, group) => (group.length >= most.length ? group : most), []);
  return (
    usual[0] && { rows: usual, length: usual[0].length, used: Math.max(...usual.map(usedWidth)) }
  );
}

function isTitle(cells: string[], next: TextRecord | undefined, widths: Widths): boolean {
  const filled = cells.filter(Boolean);
  if (!next || !isText(filled[0])) return false;
  const used = usedWidth(cells);
  if (filled.length === 1 && used < widths.used) return true;

  const numberCount = filled.filter(isNumeric).length;
  // A header may lack the corner above the labels, or have one above no labels.
  const fitsTable = used >= widths.used - 1 && used <= widths.length + 1;
  if (fitsTable && namesRoles(filled)) return false;
  if (isHeader(next.cells, widths)) return numberCount === 0 || used < widths.used;
  const isComment = /^[#%](?: |$)/.test(cells[0]) && used !== widths.used;
  return isComment || (!fitsTable && isProse(cells, filled));
}

function isHeader(cells: string[], { used, rows }: Widths): boolean {
  if (usedWidth(cells) < used - 1 || cells.some(isNumeric)) return false;
  const hasNames = cells.some((cell, column) => column >= Math.min(2, used - 1) && isText(cell));
  // A row of data may have lost its only number, but its words stand where the others have theirs.
  const numberColumns = [...rows[0].keys()].filter((column) => isNumeric(rows[0][column]));
  const recurs = cells.some(
    (cell, column) => isText(cell) && rows.some((row) => row[column] === cell),
  );
  const isData =
    numberColumns.length === 1 &&
    used > 2 &&
    cells.length === rows[0].length &&
    (recurs || !isText(cells[numberColumns[0]]) || /\d/.test(cells[numberColumns[0]]));
  return hasNames && !isData;
}

/** As `from`, `to` and `cost` do, each in a word or two. */
function namesRoles(cells: string[]): boolean {
  const names = cells.filter((cell) => wordsOf(cell).length <= 2);
  return [namesSources, namesTargets, namesMeasure].every((test) => names.some(test));
}

function isProse(cells: string[], filled: string[]): boolean {
  const wordCount = filled.filter(isText).length;
  return cells[0] !== '' && wordCount > 1 && wordCount > filled.length / 2;
}
