import type { Decimal } from '../numbers.js';
import { readRecords } from '../records.js';
import type { Text } from '../text.js';
import { LineScanner, nextLine } from './line-scanner.js';
import { parsePlain } from './plain-number.js';
import { ValueRow, type Row, type Source } from './source.js';

const [POINT, COMMA, SPACE, DELETE] = [...'., \x7f'].map((it) => it.charCodeAt(0));
const NO_MARK = -1;
/** Up to this length, a loop makes a string faster than the decoder does. */
const SHORT_CELL = 12;

const decoder = new TextDecoder();

/** Text whose first `above` lines are no part of the table. */
export function delimitedSource(text: Text, delimiter: string, above: number): Source {
  return { delimiter, rows: (skip) => readRows(text, delimiter, Math.max(skip, above)) };
}

/** Lines are split as bytes until one needs a full CSV parser, which then reads the rest. */
function* readRows(text: Text, delimiter: string, skip: number): Generator<Row> {
  const rest = delimiter.charCodeAt(0) < DELETE ? yield* scanRows(text, delimiter, skip) : skip;
  if (rest === undefined) return;
  for (const { cells, line } of readRecords(text.blocks(rest), delimiter)) {
    yield new ValueRow(cells, line);
  }
}

/** Returns the number of lines done, if it stops early. */
function* scanRows(
  text: Text,
  delimiter: string,
  skip: number,
): Generator<Row, number | undefined> {
  const scanner = new LineScanner(delimiter);
  for (const { bytes, line: firstLine } of text.byteBlocks()) {
    for (let start = 0, line = firstLine; start < bytes.length; line++) {
      if (line <= skip) {
        start = nextLine(bytes, start);
        continue;
      }
      if (!scanner.scan(bytes, start)) return line - 1;
      start = nextLine(bytes, scanner.end);
      const row = new ScannedRow(scanner, line);
      if (row.length > 1 || row.used > 0) yield row;
    }
  }
  return undefined;
}

/** A line that stays in the file's bytes, and makes a string only of a cell that is asked for. */
class ScannedRow implements Row {
  readonly line: number;
  readonly length: number;
  readonly firstUsed: number;
  readonly used: number;
  private readonly scanner: LineScanner;
  private readonly bytes: Uint8Array;
  private readonly start: number;

  /** Takes the line that was scanned last. */
  constructor(scanner: LineScanner, line: number) {
    this.scanner = scanner;
    this.bytes = scanner.bytes;
    this.start = scanner.start;
    this.line = line;
    this.length = this.used = scanner.count;
    this.firstUsed = 0;
    while (this.used > 0 && this.isEmpty(this.used - 1)) this.used--;
    while (this.firstUsed < this.used && this.isEmpty(this.firstUsed)) this.firstUsed++;
  }

  get cells(): string[] {
    const cells: string[] = [];
    for (let position = 0; position < this.length; position++) cells.push(this.cell(position));
    return cells;
  }

  cell(position: number): string {
    if (position >= this.length) return '';
    const bounds = this.bounds();
    return decode(this.bytes, bounds[2 * position], bounds[2 * position + 1]).trim();
  }

  number(position: number, decimal: Decimal | undefined): number {
    if (position >= this.length) return NaN;
    const bounds = this.bounds();
    const mark = decimal === '.' ? POINT : decimal === ',' ? COMMA : NO_MARK;
    return parsePlain(this.bytes, bounds[2 * position], bounds[2 * position + 1], mark);
  }

  private isEmpty(position: number): boolean {
    const { bounds } = this.scanner;
    if (bounds[2 * position] === bounds[2 * position + 1]) return true;
    const byte = this.bytes[bounds[2 * position]];
    return (byte <= SPACE || byte >= DELETE) && this.cell(position) === '';
  }

  private bounds(): Uint32Array {
    const { scanner, bytes, start } = this;
    if (scanner.start !== start || scanner.bytes !== bytes) scanner.scan(bytes, start);
    return scanner.bounds;
  }
}

function decode(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  let at = start;
  if (end - start <= SHORT_CELL) {
    while (at < end && bytes[at] < DELETE) text += String.fromCharCode(bytes[at++]);
  }
  // A copy, as a page cannot decode shared memory.
  return at === end ? text : decoder.decode(bytes.slice(start, end)).replaceAll('\ufeff', '');
}
