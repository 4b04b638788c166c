import { describe } from '../base/describe.js';
import { errorAt, type Place, type Reading } from './reading.js';

export type Decimal = '.' | ',';

const PLAIN = {
  '.': /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ',': /^[+-]?(?:\d+(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/i,
};
/** In threes with one separator throughout, or in the Indian way. */
const GROUPED = {
  '.': /^[+-]?(?:[1-9]\d{0,2}([,'’\s])\d{3}(?:\1\d{3}){0,8}|[1-9]\d?(?:,\d\d){1,8},\d{3})(?:\.\d+)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.'’\s])\d{3}(?:\1\d{3}){0,8}(?:,\d+)?$/,
};
const NOT_DIGITS = { '.': /[^\d.+-]/g, ',': /[^\d,+-]/g };
const CURRENCY = /(?<=^[+-]?)\p{Sc}\s*|\s?\p{Sc}$/u;
const FORBIDDING = /^(?:|[-–—−]|[+−-]?(?:inf|infinity|∞)|na|#?n\/a|<na>|null)$/i;
const FAILED_CALCULATION = /^(?:[+-]?nan|#(?:DIV\/0|VALUE|REF|NUM|NULL)!|#NAME\?)$/i;

/** The number in a cell as a spreadsheet may write it, or NaN. */
export function parseNumber(cell: string, decimal: Decimal): number {
  if (!/\d/.test(cell)) return NaN;
  let text = cell;
  if (!PLAIN[decimal].test(text)) {
    text = text.replaceAll('−', '-').replace(CURRENCY, '');
    if (GROUPED[decimal].test(text)) text = text.replace(NOT_DIGITS[decimal], '');
    else if (!PLAIN[decimal].test(text)) return NaN;
  }
  return Number(decimal === ',' ? text.replace(',', '.') : text);
}

/** Whether a cell holds a number with either decimal mark, or stands where one failed. */
export function isNumeric(cell: string): boolean {
  const isNumber = (decimal: Decimal): boolean => !Number.isNaN(parseNumber(cell, decimal));
  return isNumber('.') || isNumber(',') || FAILED_CALCULATION.test(cell);
}

export const isForbidding = (cell: string): boolean => FORBIDDING.test(cell);

/** Whether a cell can only be a name. */
export const isText = (cell: string): boolean => !isForbidding(cell) && !isNumeric(cell);

export const isWholeNumber = (cell: string): boolean => /^\d+$/.test(cell);

/** Turns cells into costs or coordinates. */
export class CellReader {
  private readonly decimal: Decimal;
  private readonly reading: Reading;
  private currency: string | undefined;

  constructor(decimal: Decimal, reading: Reading) {
    this.decimal = decimal;
    this.reading = reading;
  }

  /** A finite number, `Infinity` for a forbidden pair, or NaN for a cell that `error` explains. */
  read(cell: string): number {
    const isPlain = this.decimal === '.' && PLAIN['.'].test(cell);
    const value = isPlain ? Number(cell) : parseNumber(cell, this.decimal);
    if (Number.isFinite(value)) return isPlain || this.hasSameCurrency(cell) ? value : NaN;
    return this.reading.subject === 'costs' && isForbidding(cell) ? Infinity : NaN;
  }

  error(cell: string, place: Place): Error {
    return errorAt(place, `${cell === '' ? 'the empty cell' : describe(cell)} ${this.fault(cell)}`);
  }

  private fault(cell: string): string {
    const value = parseNumber(cell, this.decimal);
    if (Number.isFinite(value)) return `is not in ${this.currency} like the cells before it.`;
    if (!Number.isNaN(value)) return 'is too large for float64.';
    if (Number.isFinite(parseNumber(cell, this.decimal === '.' ? ',' : '.'))) {
      return `is not a number with '${this.decimal}' as the decimal mark. Use one mark throughout.`;
    }
    return this.reading.subject === 'costs'
      ? 'is not a number. Give a cost, or write inf to forbid the pair.'
      : 'is not a number. Give every coordinate.';
  }

  private hasSameCurrency(cell: string): boolean {
    const sign = /\p{Sc}/u.exec(cell)?.[0];
    this.currency ??= sign;
    return sign === undefined || sign === this.currency;
  }
}
