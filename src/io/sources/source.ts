/* What delimited text, a sheet and JSON records have in common: rows of cells. */
import type { Decimal } from '../numbers.js';
import type { Dense } from '../parsed.js';
import type { Reading } from '../reading.js';
import { usedWidth } from '../records.js';

export interface Row {
  /** Its number in the file, from 1. */
  readonly line: number;
  readonly length: number;
  /** The position of the first cell that is not empty, and the one after the last. */
  readonly firstUsed: number;
  readonly used: number;
  /** Unquoted and trimmed. */
  readonly cells: readonly string[];
  /** One of `cells`, without making the others. Empty past the end of the row. */
  cell(position: number): string;
  /**
   * The value of each cell that is a plain number, and NaN for one whose text must be looked at. It
   * may be longer than the row, and holds until another row is used.
   */
  numbers(decimal: Decimal | undefined): ArrayLike<number>;
}

/** What stands above a table's data and is no header. */
export interface Top {
  /** The number of lines above the table. */
  skip: number;
  /** A row of units, or a rule, under the header. */
  unitsLine?: number;
}

export interface Source {
  /** One pass over the rows after the first `skip` lines. */
  rows(skip: number): Iterable<Row>;
  delimiter?: string;
  /** Where it has been looked for already. */
  top?: Top;
  /** Whether the first row and the first column hold names, where the format tells. */
  header?: boolean;
  labels?: boolean;
  /** Whether the rows are known to be one half of a symmetric matrix. */
  isTriangle?: boolean;
}

export type Value = string | number;

/** A row whose cells are at hand. It may have holes, which are empty. */
export class ValueRow implements Row {
  readonly line: number;
  readonly length: number;
  readonly firstUsed: number;
  readonly used: number;
  private readonly values: ArrayLike<Value | undefined>;
  private plain: number[] | undefined;

  constructor(values: ArrayLike<Value | undefined>, line: number, length = values.length) {
    this.values = values;
    this.line = line;
    this.length = length;
    this.used = usedWidth(values);
    this.firstUsed = 0;
    while (this.firstUsed < this.used && (values[this.firstUsed] ?? '') === '') this.firstUsed++;
  }

  get cells(): string[] {
    return Array.from({ length: this.length }, (_, position) => this.cell(position));
  }

  cell(position: number): string {
    return String(this.values[position] ?? '');
  }

  numbers(): ArrayLike<number> {
    this.plain ??= Array.from({ length: this.length }, (_, position) => {
      const value = this.values[position];
      return typeof value === 'number' && Number.isFinite(value) ? value : NaN;
    });
    return this.plain;
  }
}

/** A matrix of bare numbers as a table, so that options can pick among its columns. */
export function sourceOfMatrix(
  { rows, cols, data }: Dense,
  names: string[] | undefined,
  reading: Reading,
): Source {
  reading.places = {
    unit: 'row',
    name: ({ line, column }) => `Row ${Math.max(line, 1)}, column ${column}`,
  };
  return {
    header: names !== undefined,
    labels: false,
    *rows() {
      if (names) yield new ValueRow(names, 0);
      for (let row = 0; row < rows; row++) {
        yield new ValueRow(data.subarray(row * cols, (row + 1) * cols), row + 1);
      }
    },
  };
}
