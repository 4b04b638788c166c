import { describe } from '../../base/describe.js';
import { isNumeric, isText } from '../numbers.js';
import type { Choice, Reading } from '../reading.js';
import { usedWidth, type TextRecord } from '../records.js';
import { namesIds } from './names.js';

const SAMPLED_RECORDS = 64;
const SAMPLED_CELLS = 2 ** 16;

/** The usual length of the rows with numbers, and the most cells that one of them uses. */
interface Widths {
  length: number;
  used: number;
}

/** The line on which the table starts, below any title. */
export function findFirstLine(records: Iterable<TextRecord>, reading: Reading): number {
  if (reading.options.skip !== undefined) return 0;
  const sample = sampleRecords(records);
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
  reading.note(`The table was taken to start on line ${line}, under the title ${name}.`, [
    'a table from line 1',
    { skip: 0 },
  ]);
  return line;
}

/** What else the last line of a title could well be. */
function otherMeaning(title: string[], next: string[], widths: Widths): string | undefined {
  const used = usedWidth(title);
  if (used >= widths.used && used <= widths.length && isHeader(next, widths)) return 'the header';
  const isAboveLabelledRow = isText(next[0]) && !next.slice(1).some(isText) && !namesIds(next[0]);
  const isRowLike = used === 1 && title.length === widths.length;
  return isRowLike && isAboveLabelledRow ? 'a row of empty cells' : undefined;
}

function sampleRecords(records: Iterable<TextRecord>): TextRecord[] {
  const sample: TextRecord[] = [];
  let cellCount = 0;
  for (const record of records) {
    if (usedWidth(record.cells) === 0) continue;
    sample.push(record);
    cellCount += record.cells.length;
    if (sample.length === SAMPLED_RECORDS || (cellCount > SAMPLED_CELLS && sample.length > 3))
      break;
  }
  return sample;
}

function measure(sample: readonly TextRecord[]): Widths | undefined {
  const rows = sample.map(({ cells }) => cells).filter((cells) => cells.some(isNumeric));
  const alike = rows.map(({ length }) => rows.filter((cells) => cells.length === length));
  const usual = alike.reduce((most, group) => (group.length >= most.length ? group : most), []);
  return usual[0] && { length: usual[0].length, used: Math.max(...usual.map(usedWidth)) };
}

function isTitle(cells: string[], next: TextRecord | undefined, widths: Widths): boolean {
  const filled = cells.filter(Boolean);
  if (!next || !isText(filled[0])) return false;
  const used = usedWidth(cells);
  if (filled.length === 1 && used < widths.used) return true;

  const numberCount = filled.filter(isNumeric).length;
  // A header may lack the corner above the labels, or have one above no labels.
  const fitsTable = used >= widths.used - 1 && used <= widths.length + 1;
  if (isHeader(next.cells, widths)) return numberCount === 0 || used < widths.used;
  const isComment = /^[#%](?: |$)/.test(cells[0]) && used !== widths.used;
  return isComment || (!fitsTable && isProse(cells, filled));
}

function isHeader(cells: string[], { used }: Widths): boolean {
  const hasNames = cells.some((cell, column) => column >= Math.min(2, used - 1) && isText(cell));
  return usedWidth(cells) >= used - 1 && hasNames && !cells.some(isNumeric);
}

function isProse(cells: string[], filled: string[]): boolean {
  const wordCount = filled.filter(isText).length;
  return cells[0] !== '' && wordCount > 1 && wordCount > filled.length / 2;
}
