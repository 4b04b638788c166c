import { InvalidCostsError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { decode, findEncoding, PIECE_LENGTH, startsWith } from './encoding.js';
import type { Reading } from './reading.js';

/** A line's cells must fit one array. */
export const MAX_LINE_LENGTH = 2 ** 26;
/** V8's longest string is a little over this. */
const MAX_WHOLE_LENGTH = 500_000_000;
const START_LENGTH = 1024;

/** Whole lines joined by `\n`, and the number of the first. */
export interface Block {
  text: string;
  line: number;
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** A file's text, decoded piece by piece on each pass so that it is never all in memory. */
export class Text {
  /** The text has at most this many characters. */
  readonly maxLength: number;
  /** The first characters after any white space. */
  readonly start: string;
  private readonly source: () => Iterable<string>;
  /** The file itself, where it is UTF-8. */
  private readonly utf8: Uint8Array | undefined;

  constructor(input: Uint8Array | string, reading: Reading) {
    if (typeof input === 'string') {
      this.source = () => slice(input);
    } else {
      const encoding = findEncoding(input, reading);
      this.source = () => decode(input, encoding);
      if (encoding === 'utf-8') this.utf8 = withoutMarks(input);
    }
    this.maxLength = input.length;
    this.start = this.readStart();
    if (this.start === '') throw new InvalidCostsError('The file is empty.');
    if (this.start.includes('\0') && !isPaddedWithNul(this.start)) {
      throw new InvalidCostsError('The file is neither text, a workbook nor a NumPy array.');
    }
  }

  whole(): string {
    checkLimit(this.maxLength, MAX_WHOLE_LENGTH, 'bytes of JSON', 'Save it as CSV or .npy.');
    return [...this.pieces()].join('');
  }

  /** The lines after the first `skip`. */
  *blocks(skip = 0): Generator<Block> {
    let line = 1;
    for (const text of this.wholeLines()) {
      const count = countLineBreaks(text) + 1;
      const unwanted = skip + 1 - line;
      if (unwanted <= 0) yield { text, line };
      else if (unwanted < count) {
        yield { text: text.split('\n').slice(unwanted).join('\n'), line: skip + 1 };
      }
      line += count;
    }
  }

  /** Runs of whole lines in UTF-8. Their endings may be as in the file. */
  *byteBlocks(): Generator<{ bytes: Uint8Array; line: number }> {
    if (this.utf8) return yield { bytes: this.utf8, line: 1 };
    const encoder = new TextEncoder();
    for (const { text, line } of this.blocks()) yield { bytes: encoder.encode(text), line };
  }

  private *wholeLines(): Generator<string> {
    let unfinished = '';
    for (const piece of this.pieces()) {
      const end = piece.lastIndexOf('\n');
      if (end >= 0) yield unfinished + piece.slice(0, end);
      unfinished = end >= 0 ? piece.slice(end + 1) : unfinished + piece;
      checkLimit(unfinished.length, MAX_LINE_LENGTH, 'characters in a line', 'Save it as .npy.');
    }
    // DOS programs end a file with Ctrl-Z.
    yield unfinished.endsWith('\x1a') ? unfinished.slice(0, -1) : unfinished;
  }

  /** Without byte-order marks, and with every line ending as `\n`. */
  private *pieces(): Generator<string> {
    let followsReturn = false;
    for (const raw of this.source()) {
      const piece: string = followsReturn && raw.startsWith('\n') ? raw.slice(1) : raw;
      followsReturn = piece.endsWith('\r');
      yield piece.replace(/\r\n?/g, '\n').replaceAll('\ufeff', '');
    }
  }

  private readStart(): string {
    let start = '';
    for (const piece of this.pieces()) {
      start = (start + piece).trimStart();
      if (start.length >= START_LENGTH) break;
    }
    return start.slice(0, START_LENGTH);
  }
}

/** Exports with fields of a fixed width leave NULs in lines that are text in every other way. */
const isPaddedWithNul = (start: string): boolean =>
  /^[^\0]+\n/.test(start) && !/[^\P{Cc}\0\t\n]/u.test(start);

/** Without a byte-order mark before it and Ctrl-Z after it. */
function withoutMarks(utf8: Uint8Array): Uint8Array {
  const start = startsWith(utf8, '\xef\xbb\xbf') ? 3 : 0;
  const length = utf8.length - start - Number(utf8.at(-1) === 0x1a);
  return new Uint8Array(utf8.buffer, utf8.byteOffset + start, Math.max(length, 0));
}

function* slice(text: string): Generator<string> {
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    yield text.slice(start, start + PIECE_LENGTH);
  }
}
