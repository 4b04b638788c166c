import { describe } from '../../base/describe.js';
import { parseNumber, type Decimal } from '../numbers.js';
import type { Choice, Place, Reading } from '../reading.js';
import type { TextRecord } from '../records.js';

/** Which cells of a file's rows hold numbers. */
export interface NumberCells {
  rows: Iterable<TextRecord>;
  delimiter: string;
  /** The index of a row's first number, and the one after its last. */
  start: number;
  end?: number;
  margin?: number;
}

/** The first cell that is a number with only one of the two marks settles it for the whole file. */
export function findDecimal(numbers: NumberCells, reading: Reading): Decimal {
  if (reading.options.decimal) return reading.options.decimal;
  const { rows, delimiter, start, end = Infinity, margin = 0 } = numbers;
  let unsettled: { cell: string; place: Place } | undefined;
  for (const { cells, line } of rows) {
    for (let index = start; index < Math.min(end, cells.length); index++) {
      const cell = cells[index];
      if (!/[.,]/.test(cell)) continue;
      const fitsPoint = !Number.isNaN(parseNumber(cell, '.'));
      const fitsComma = !Number.isNaN(parseNumber(cell, ','));
      if (fitsPoint && fitsComma) {
        unsettled ??= { cell, place: { line, column: margin + index + 1 } };
      } else if (fitsComma) {
        reading.note(`Numbers were read with a decimal comma, as in ${describe(cell)}.`);
        return ',';
      } else if (fitsPoint) return '.';
    }
  }
  return unsettled ? settleByDelimiter(unsettled.cell, unsettled.place, delimiter, reading) : '.';
}

/** For files whose only marks are like those of 1,234 and 1.234. */
function settleByDelimiter(
  cell: string,
  place: Place,
  delimiter: string,
  reading: Reading,
): Decimal {
  const meaning = (decimal: Decimal): Choice => [String(parseNumber(cell, decimal)), { decimal }];
  const hasComma = cell.includes(',');
  // Spreadsheets save with semicolons where the decimal mark is a comma, and with commas elsewhere.
  const isLikely = delimiter === ';' ? hasComma : delimiter === ',' || !hasComma;
  if (!isLikely) throw reading.ambiguity(place, describe(cell), meaning('.'), meaning(','));
  const [decimal, other] = delimiter === ';' ? ([',', '.'] as const) : (['.', ','] as const);
  if (hasComma || delimiter !== ',') {
    const inference = `${describe(cell)} on line ${place.line} was read as ${meaning(decimal)[0]}.`;
    reading.note(inference, meaning(other));
  }
  return decimal;
}
