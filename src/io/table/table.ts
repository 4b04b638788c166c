import { InvalidCostsError } from '../../base/errors.js';
import { counted, errorAt, type Reading } from '../reading.js';
import { detach, usedWidth, type TextRecord } from '../records.js';

const SAMPLED_CELLS = 2 ** 18;
const FEWEST_SAMPLED_ROWS = 16;

/** The rectangle of cells in a text, header and labels included. */
export class Table {
  readonly delimiter: string;
  readonly first: TextRecord;
  /** The first and second cells of the rows under the first, up to a sample's worth. */
  readonly leadingColumns: [string[], string[]] = [[], []];
  /** Empty columns left of the table. */
  readonly margin: number = Infinity;
  readonly height: number = 0;
  readonly width: number = 0;
  private readonly records: () => Iterable<TextRecord>;
  private readonly widestLine: number = 0;
  /** The first row under the first that has the fewest cells. */
  private readonly shortest = { length: Infinity, line: 0 };

  constructor(records: () => Iterable<TextRecord>, delimiter: string, reading: Reading) {
    this.records = records;
    this.delimiter = delimiter;
    let first: TextRecord | undefined;
    let emptyCount = 0;
    for (const { cells, line } of records()) {
      const used = usedWidth(cells);
      if (used === 0) {
        emptyCount++;
        continue;
      }
      if (used > this.width) [this.width, this.widestLine] = [used, line];
      if (first && cells.length < this.shortest.length) {
        this.shortest = { length: cells.length, line };
      }
      this.margin = Math.min(this.margin, cells.findIndex(Boolean));
      this.height++;
      first ??= { cells, line };
    }
    if (!first) throw new InvalidCostsError('The file has no cells with anything in them.');
    this.checkLength(this.shortest.length, this.shortest.line);

    const spareCount = Math.min(this.shortest.length, first.cells.length) - this.width;
    noteEmpties(reading, emptyCount, this.margin + Math.max(spareCount, 0));
    this.first = { cells: first.cells.slice(this.margin, this.width), line: first.line };
    this.width -= this.margin;
    this.sampleLeadingColumns();
  }

  /** Every row, the first too. Cells past `width` are empty. */
  *rows(): Generator<TextRecord> {
    for (const record of this.records()) {
      if (usedWidth(record.cells) === 0) continue;
      yield this.margin > 0 ? { ...record, cells: record.cells.slice(this.margin) } : record;
    }
  }

  /** The rows under the header, if there is one. */
  body(hasHeader: boolean): Generator<TextRecord> {
    const rows = this.rows();
    if (hasHeader) rows.next();
    return rows;
  }

  /** The column in the file, from 1, of a row's cell. */
  columnOf(index: number): number {
    return this.margin + index + 1;
  }

  /** Throws unless the first row is as long as the others. */
  checkFirstRow(): void {
    const { first, margin, width } = this;
    this.checkLength(first.cells.length + margin, first.line, width + margin);
  }

  noNumbersError(): Error {
    const place = { line: this.first.line, column: this.columnOf(0) };
    return errorAt(place, 'the table has names but no numbers.');
  }

  private checkLength(length: number, line: number, width = this.width): void {
    if (length >= width) return;
    throw errorAt(
      { line, column: length + 1 },
      `the line ends after ${counted(length, 'cell')}, but line ${this.widestLine} has ${width}. ` +
        `Give every row the same length; the file may be cut short.`,
    );
  }

  private sampleLeadingColumns(): void {
    const [firsts, seconds] = this.leadingColumns;
    for (const { cells } of this.body(true)) {
      firsts.push(detach(cells[0]));
      seconds.push(detach(cells[1] ?? ''));
      if (firsts.length >= Math.max(FEWEST_SAMPLED_ROWS, SAMPLED_CELLS / this.width)) break;
    }
  }
}

function noteEmpties(reading: Reading, rowCount: number, columnCount: number): void {
  const remedy =
    reading.subject === 'costs' ? ' To keep one as forbidden pairs, write inf in it.' : '';
  if (rowCount > 0) reading.note(`Left out ${counted(rowCount, 'empty row')}.${remedy}`);
  if (columnCount > 0) {
    reading.note(`Left out ${counted(columnCount, 'empty column')} at the edge.${remedy}`);
  }
}
