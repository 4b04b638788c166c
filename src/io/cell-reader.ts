import { describe } from '../base/describe.js';
import { isForbidding, parseClock, parseNumber, type Decimal } from './numbers.js';
import type { Place, Reading } from './reading.js';
import type { Row } from './sources/source.js';

/** Turns cells into costs or coordinates. */
export class CellReader {
  private readonly findDecimal: () => Decimal;
  private readonly reading: Reading;
  private readonly isForbiddingWord: (cell: string) => boolean;
  /** Unknown until a cell has a mark, so that a file of whole numbers is not searched for one. */
  private decimal: Decimal | undefined;
  private currency: string | undefined;
  private readonly clockKinds = new Set<boolean>();

  constructor(reading: Reading, findDecimal: () => Decimal = () => '.') {
    this.findDecimal = findDecimal;
    this.reading = reading;
    this.decimal = reading.options.decimal;
    this.isForbiddingWord = forbiddingWords(reading);
  }

  /** As `read`, and much faster for a plain number. */
  readAt(row: Row, position: number): number {
    const value = position < row.length ? row.numbers(this.decimal)[position] : NaN;
    return Number.isNaN(value) ? this.read(row.cell(position)) : value;
  }

  /** Fills `values` from a row, and returns the index of the first bad cell, or -1. */
  readAll(row: Row, positions: Int32Array, values: Float64Array): number {
    for (let index = 0; ; index++) {
      index = copyPlain(row.numbers(this.decimal), row.length, positions, values, index);
      if (index === positions.length) return -1;
      values[index] = this.read(row.cell(positions[index]));
      if (Number.isNaN(values[index])) return index;
    }
  }

  /** A finite number, `Infinity` for a forbidden pair, or NaN for a cell that `error` explains. */
  read(cell: string): number {
    if (/\d[.,]|[.,]\d|[．，]/.test(cell)) this.decimal ??= this.findDecimal();
    const value = parseNumber(cell, this.decimal ?? '.');
    if (Number.isFinite(value)) return this.hasSameCurrency(cell) ? value : NaN;
    if (this.reading.subject === 'points') return NaN;
    return isForbidding(cell) || this.isForbiddingWord(cell) ? Infinity : this.readClock(cell);
  }

  error(cell: string, place: Place, advice = ''): Error {
    const what = cell === '' ? 'the empty cell' : describe(cell);
    return this.reading.errorAt(place, `${what} ${this.fault(cell)} ${advice}`.trim());
  }

  private readClock(cell: string): number {
    const value = parseClock(cell);
    const hasHours = cell.indexOf(':') !== cell.lastIndexOf(':');
    if (Number.isNaN(value) || this.clockKinds.has(hasHours)) return value;
    this.clockKinds.add(hasHours);
    const unit = hasHours ? 'seconds' : 'seconds if that is m:ss, and minutes if h:mm';
    this.reading.note(`Took clock times as durations: ${describe(cell)} is ${value} ${unit}.`);
    return value;
  }

  private fault(cell: string): string {
    const { decimal = '.', reading } = this;
    const value = parseNumber(cell, decimal);
    if (Number.isFinite(value)) return `is not in ${this.currency} like the cells before it.`;
    if (!Number.isNaN(value)) return 'is too large for float64.';
    if (Number.isFinite(parseNumber(cell, decimal === '.' ? ',' : '.'))) {
      return `is not a number with '${decimal}' as the decimal mark.`;
    }
    if (reading.subject === 'points') return 'is not a number, and a point needs every coordinate.';
    const forbid = [...(reading.options.forbid ?? []), cell];
    return `is not a number. If it stands for a forbidden pair, use ${reading.spell({ forbid })}.`;
  }

  private hasSameCurrency(cell: string): boolean {
    const sign = /\p{Sc}/u.exec(cell)?.[0];
    this.currency ??= sign;
    return sign === undefined || sign === this.currency;
  }
}

/** Copies from `start` up to the first cell that is no plain number, and returns its index. */
function copyPlain(
  plain: ArrayLike<number>,
  length: number,
  positions: Int32Array,
  values: Float64Array,
  start: number,
): number {
  let index = start;
  for (; index < positions.length && positions[index] < length; index++) {
    const value = plain[positions[index]];
    if (Number.isNaN(value)) break;
    values[index] = value;
  }
  return index;
}

/** Tests for the words of the option `forbid`. Its numbers are looked for once the costs are read. */
export function forbiddingWords({ options: { forbid = [] } }: Reading): (cell: string) => boolean {
  const words = forbid.flatMap((value) =>
    Number.isNaN(parseNumber(String(value), '.')) ? String(value).toLowerCase() : [],
  );
  return (cell) => words.length > 0 && words.includes(cell.toLowerCase());
}
