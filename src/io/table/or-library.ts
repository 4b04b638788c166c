import { checkDenseLimits } from '../../base/limits.js';
import { CellReader, isWholeNumber } from '../numbers.js';
import { DenseBuilder, type Parsed } from '../parsed.js';
import { counted, errorAt, type Choice, type Place, type Reading } from '../reading.js';
import { usedWidth, WHITESPACE, type TextRecord } from '../records.js';
import { findDecimal } from './decimal.js';

type Records = () => Iterable<TextRecord>;

const OR_LIBRARY: Choice = ['a size n and then n² costs', { format: 'orlib' }];
const MATRIX: Choice = ['a matrix', { format: 'matrix' }];

/** Whether the text starts with a size, on a line of its own. */
export function isOrLibrary(records: Records, delimiter: string, reading: Reading): boolean {
  const { format, header, labels } = reading.options;
  if (format) return format === 'orlib';
  if (reading.subject === 'points' || header !== undefined || labels !== undefined) return false;
  const [first, second] = records();
  if (!first || !isWholeNumber(first.cells[0])) return false;
  const size = Number(first.cells[0]);
  if (!second && delimiter === WHITESPACE && size > 1 && first.cells.length === size * size + 1) {
    throw reading.ambiguity({ line: first.line, column: 1 }, 'the line', OR_LIBRARY, MATRIX);
  }
  if (first.cells.length > 1) return false;
  reading.note(`Took the numbers as ${OR_LIBRARY[0]}.`, MATRIX);
  return true;
}

export function readOrLibrary(records: Records, delimiter: string, reading: Reading): Parsed {
  const size = checkSize(records, reading);
  const reader = new CellReader(
    findDecimal({ rows: records(), delimiter, start: 0 }, reading),
    reading,
  );
  const matrix = new DenseBuilder(size, size);
  let count = -1;
  for (const { cells, line } of records()) {
    for (let index = 0, width = usedWidth(cells); index < width; index++, count++) {
      if (count < 0) continue;
      const row = Math.floor(count / size);
      const col = count % size;
      const cost = reader.read(cells[index]);
      if (Number.isNaN(cost))
        throw reader.error(cells[index], { line, column: index + 1, row, col });
      matrix.set(row, col, cost);
    }
  }
  return { costs: matrix.build() };
}

/** The declared size, once it is known that as many numbers follow. */
function checkSize(records: Records, reading: Reading): number {
  const [first = { cells: [''], line: 1 }] = records();
  let end: Place = { line: first.line, column: 1 };
  if (!isWholeNumber(first.cells[0])) throw errorAt(end, 'the size must be a whole number.');
  const size = Number(first.cells[0]);
  checkDenseLimits(size, size);

  let count = -1;
  for (const { cells, line } of records()) {
    const width = usedWidth(cells);
    if (count <= size * size) end = { line, column: Math.min(width, size * size - count) + 1 };
    count += width;
  }
  if (count === size * size) return size;
  const cause = count < size * size ? ' The file may be cut short.' : '';
  throw errorAt(
    end,
    `the size ${size} on line ${first.line} calls for ${counted(size * size, 'cost')}, but the ` +
      `file has ${count.toLocaleString('en-US')}.${cause} If that is no size, use ` +
      `${reading.spell(MATRIX[1])}.`,
  );
}
