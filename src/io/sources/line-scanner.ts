import { checkLimit } from '../../base/limits.js';
import { WHITESPACE } from '../records.js';
import { MAX_LINE_LENGTH } from '../text.js';

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE] = [...'\t\n\r "'].map((it) => it.charCodeAt(0));

const endsLine = (byte: number): boolean => byte === LINE_FEED || byte === RETURN;
const isBlank = (byte: number): boolean => byte === SPACE || byte === TAB;

/** Finds the cells of one line of UTF-8 at a time, and makes no string. */
export class LineScanner {
  bytes: Uint8Array = new Uint8Array();
  /** Where the last line scanned starts and ends. */
  start = -1;
  end = 0;
  /** The start and the end of each of its cells, inside their padding and quotes. */
  bounds = new Uint32Array(64);
  count = 0;
  private readonly delimiter: number;
  private readonly isWhitespace: boolean;

  constructor(delimiter: string) {
    this.delimiter = delimiter.charCodeAt(0);
    this.isWhitespace = delimiter === WHITESPACE;
  }

  /** False if a quote in the line does more than enclose a whole cell. */
  scan(bytes: Uint8Array, start: number): boolean {
    const { delimiter, isWhitespace } = this;
    const { length } = bytes;
    this.bytes = bytes;
    this.start = start;
    this.count = 0;
    for (let at = start; ; at++) {
      while (at < length && (bytes[at] === SPACE || (isWhitespace && bytes[at] === TAB))) at++;
      const isQuoted = at < length && bytes[at] === QUOTE;
      const first = isQuoted ? ++at : at;
      for (; at < length; at++) {
        const byte = bytes[at];
        if (byte > QUOTE && byte !== delimiter) continue;
        if (byte === QUOTE || endsLine(byte)) break;
        if (!isQuoted && (byte === delimiter || (isWhitespace && byte === TAB))) break;
      }
      if (isQuoted || at > first || !isWhitespace) this.add(first, at);
      if (isQuoted && bytes[at++] !== QUOTE) return false;
      if (at >= length || endsLine(bytes[at])) return this.finish(at);
      if (isWhitespace ? !isBlank(bytes[at]) : bytes[at] !== delimiter) return false;
    }
  }

  private add(start: number, end: number): void {
    const at = 2 * this.count++;
    if (at === this.bounds.length) {
      this.checkLength(end);
      const grown = new Uint32Array(2 * at);
      grown.set(this.bounds);
      this.bounds = grown;
    }
    this.bounds[at] = start;
    this.bounds[at + 1] = end;
  }

  private finish(end: number): true {
    this.checkLength(end);
    this.end = end;
    return true;
  }

  private checkLength(end: number): void {
    checkLimit(end - this.start, MAX_LINE_LENGTH, 'characters in a line', 'Save it as .npy.');
  }
}

/** The start of the line after the one that holds `from`. Past the end if there is none. */
export function nextLine(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && !endsLine(bytes[at])) at++;
  return bytes[at] === RETURN && bytes[at + 1] === LINE_FEED ? at + 2 : at + 1;
}
