import { checkLimit } from '../../base/limits.js';
import { WHITESPACE } from '../records.js';
import { MAX_LINE_LENGTH } from '../text.js';
import { readNumbers, type Cells } from './plain-number.js';
import { tallyDelimiters, tallyWords } from './tally.js';

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;

const endsLine = (byte: number): boolean => byte === LINE_FEED || byte === RETURN;

/** Finds the cells and the numbers in one line of UTF-8 at a time, and makes no string. */
export class LineScanner implements Cells {
  readonly bytes: Uint8Array;
  /** The byte that is taken for a decimal mark. */
  mark = -1;
  /** Where the last line starts and ends. */
  start = -1;
  end = 0;
  /** The number of its cells, and of those that are in `bounds` and `values`. */
  count = 0;
  known = 0;
  bounds = new Uint32Array(32);
  values = new Float64Array(16);
  readonly view: DataView;
  private readonly delimiter: number;
  /** A second delimiter, where any run of white space is one. */
  private readonly tab: number;

  constructor(bytes: Uint8Array, delimiter: string) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.delimiter = delimiter.charCodeAt(0);
    this.tab = delimiter === WHITESPACE ? TAB : -1;
  }

  /**
   * Cells after the first `wanted`, at most 16, are only counted, if that can be done quickly. False if a quote in
   * the line does more than enclose a whole cell.
   */
  scan(start: number, wanted = -1): boolean {
    const { bytes, delimiter, tab, mark } = this;
    const { length } = bytes;
    this.start = start;
    this.count = 0;
    for (let at = start; ; at++) {
      if (this.count === wanted && this.countRest(at)) return true;
      if (this.count === this.values.length) this.grow(at);
      while (at < length && (bytes[at] === SPACE || bytes[at] === tab)) at++;
      const isQuoted = at < length && bytes[at] === QUOTE;
      const most = this.count < wanted ? wanted : this.values.length;
      at = isQuoted
        ? readNumbers(this, at + 1, mark, -1, most)
        : readNumbers(this, at, mark === delimiter ? -1 : mark, delimiter, most);
      at = this.bounds[2 * this.count + 1] = this.passText(at, isQuoted);
      if (at > this.bounds[2 * this.count] || isQuoted || tab < 0) this.count++;
      if (isQuoted && bytes[at++] !== QUOTE) return false;
      if (at < length && (bytes[at] === delimiter || bytes[at] === tab)) continue;
      if (at < length && !endsLine(bytes[at])) return false;
      return this.finish(at, this.count);
    }
  }

  /** Goes to the end of a cell. If that passes anything but padding, the cell is no number. */
  private passText(start: number, isQuoted: boolean): number {
    const { bytes, delimiter, tab } = this;
    let at = start;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE || endsLine(byte) || (!isQuoted && (byte === delimiter || byte === tab)))
        break;
      if (byte !== SPACE) this.values[this.count] = NaN;
    }
    return at;
  }

  /** Counts the cells from `start`. Fails on a quote, or an empty last cell. */
  private countRest(start: number): boolean {
    const { bytes, delimiter, tab } = this;
    const { length } = bytes;
    const tally = { count: this.count + Number(tab < 0), end: start };
    (tab < 0 ? tallyDelimiters : tallyWords)(this.view, tally, delimiter);
    let { count, end: at } = tally;
    const isGap = (byte: number): boolean => byte === delimiter || byte === tab;
    for (; at < length && !endsLine(bytes[at]); at++) {
      if (bytes[at] === QUOTE) return false;
      if (tab < 0 ? isGap(bytes[at]) : isGap(bytes[at - 1]) && !isGap(bytes[at])) count++;
    }
    return isVisible(bytes[at - 1]) && !isGap(bytes[at - 1]) && this.finish(at, count);
  }

  private grow(at: number): void {
    this.checkLength(at);
    const { bounds, values } = this;
    (this.bounds = new Uint32Array(2 * bounds.length)).set(bounds);
    (this.values = new Float64Array(2 * values.length)).set(values);
  }

  private finish(end: number, count: number): true {
    this.checkLength(end);
    this.end = end;
    this.known = this.count;
    this.count = count;
    return true;
  }

  private checkLength(end: number): void {
    checkLimit(end - this.start, MAX_LINE_LENGTH, 'characters in a line', 'Save it as .npy.');
  }
}

/** Whether a byte is a character of its own, and no white space. */
export const isVisible = (byte: number): boolean => byte > SPACE && byte < 127;

/** The start of the line after the one that holds `from`. Past the end if there is none. */
export function nextLine(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && !endsLine(bytes[at])) at++;
  return at + 1 < bytes.length && bytes[at] === RETURN && bytes[at + 1] === LINE_FEED
    ? at + 2
    : at + 1;
}
