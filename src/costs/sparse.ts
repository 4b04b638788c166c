import { describe } from '../base/describe.js';
import { InvalidCostsError } from '../base/errors.js';
import { isList } from '../base/kinds.js';
import { checkLimit, MAX_LISTED_PAIRS, MAX_SPARSE_SIDE } from '../base/limits.js';
import type { CostedPairs } from '../base/pairs.js';
import { inRanges, type Task } from '../base/task.js';
import { badCostError, checkCount, isBadCost, toCost } from './checks.js';
import type { RowReader, Sign } from './view.js';

interface Entries {
  rowIndices: ArrayLike<unknown>;
  colIndices: ArrayLike<unknown>;
  values: ArrayLike<unknown>;
}

/** A list of entries, grouped by row: row r holds positions `rowStarts[r]` up to `rowStarts[r + 1]`. */
export class SparseView {
  readonly form = 'sparse';
  readonly rows: number;
  readonly cols: number;
  readonly sign: Sign;
  readonly rowStarts: Int32Array;
  readonly entryCols: Int32Array;
  readonly entryCosts: Float64Array;

  static *read(input: Record<string, unknown>, sign: Sign): Task<SparseView> {
    const rows = checkCount(input.rows, 'rows');
    const cols = checkCount(input.cols, 'cols');
    const remedy = 'Number only the rows and columns that have entries.';
    checkLimit(Math.max(rows, cols), MAX_SPARSE_SIDE, 'rows or columns', remedy);
    const entries = readEntries(input);
    const view = new SparseView(rows, cols, entries.values.length, sign);
    yield* view.countEntries(entries);
    yield* view.groupEntries(entries);
    yield* view.rejectRepeats(entries);
    return view;
  }

  private constructor(rows: number, cols: number, entryCount: number, sign: Sign) {
    this.rows = rows;
    this.cols = cols;
    this.sign = sign;
    this.rowStarts = new Int32Array(rows + 1);
    this.entryCols = new Int32Array(entryCount);
    this.entryCosts = new Float64Array(entryCount);
  }

  get stepsPerCost(): number {
    return 1 + this.entryCols.length / this.rows;
  }

  /** Writes the costs of the listed pairs from `start` up to `end`. */
  gather({ rows, cols, costs }: CostedPairs, start: number, end: number): void {
    for (let pair = start; pair < end; pair++) costs[pair] = this.costAt(rows[pair], cols[pair]);
  }

  /** Takes time in proportion to the row's entries. */
  costAt(row: number, col: number): number {
    for (let entry = this.rowStarts[row]; entry < this.rowStarts[row + 1]; entry++) {
      if (this.entryCols[entry] === col) return this.entryCosts[entry];
    }
    return Infinity;
  }

  rowReader(): RowReader {
    const reader: RowReader = {
      cols: this.entryCols,
      costs: this.entryCosts,
      start: 0,
      end: 0,
      steps: 0,
      seek: (row) => {
        reader.start = this.rowStarts[row];
        reader.end = this.rowStarts[row + 1];
        reader.steps = 1 + reader.end - reader.start;
      },
    };
    return reader;
  }

  /** Checks each entry, and sets `rowStarts`. */
  private *countEntries({ rowIndices, colIndices, values }: Entries): Task {
    const { rowStarts, rows, cols, sign } = this;
    yield* inRanges(values.length, 1, (start, end) => {
      for (let entry = start; entry < end; entry++) {
        const row = checkIndex(rowIndices[entry], rows, 'row', entry);
        const col = checkIndex(colIndices[entry], cols, 'col', entry);
        if (isBadCost(toCost(values[entry], sign))) {
          throw badCostError(describe(values[entry]), sign, { row, col, entry });
        }
        rowStarts[row + 1]++;
      }
    });
    for (let row = 0; row < rows; row++) rowStarts[row + 1] += rowStarts[row];
  }

  private groupEntries({ rowIndices, colIndices, values }: Entries): Task {
    const nextPosition = this.rowStarts.slice();
    return inRanges(values.length, 1, (start, end) => {
      for (let entry = start; entry < end; entry++) {
        const position = nextPosition[rowIndices[entry] as number]++;
        this.entryCols[position] = colIndices[entry] as number;
        this.entryCosts[position] = toCost(values[entry], this.sign);
      }
    });
  }

  private rejectRepeats(entries: Entries): Task {
    const { rowStarts, entryCols, rows } = this;
    const lastRowOfCol = new Int32Array(this.cols).fill(-1);
    return inRanges(rows, entryCols.length / rows, (firstRow, endRow) => {
      for (let row = firstRow; row < endRow; row++) {
        for (let position = rowStarts[row]; position < rowStarts[row + 1]; position++) {
          const col = entryCols[position];
          if (lastRowOfCol[col] === row) throw repeatError(entries, row, col);
          lastRowOfCol[col] = row;
        }
      }
    });
  }
}

function readEntries(input: Record<string, unknown>): Entries {
  const [rowIndices, colIndices, values] = ['rowIndices', 'colIndices', 'values'].map((name) => {
    const list = input[name];
    if (isList(list)) return list;
    throw new InvalidCostsError(
      `${name} must be an array or a typed array of numbers, not ${describe(list)}.`,
    );
  });
  if (rowIndices.length !== values.length || colIndices.length !== values.length) {
    throw new InvalidCostsError(
      `rowIndices, colIndices and values have ${rowIndices.length}, ${colIndices.length} and ` +
        `${values.length} items. Give each one item an entry.`,
    );
  }
  checkLimit(values.length, MAX_LISTED_PAIRS, 'entries', 'Use the flat form for a dense matrix.');
  return { rowIndices, colIndices, values };
}

function checkIndex(index: unknown, count: number, side: 'row' | 'col', entry: number): number {
  if (typeof index === 'number' && index >>> 0 === index && index < count) return index;
  throw new InvalidCostsError(
    `Sparse entry ${entry} has the ${side} index ${describe(index)}. Give a whole number from 0 ` +
      `and below ${side}s, which is ${count}.`,
    typeof index === 'number' ? { [side]: index } : {},
  );
}

function repeatError({ rowIndices, colIndices }: Entries, row: number, col: number): Error {
  const repeats: number[] = [];
  for (let entry = 0; entry < rowIndices.length && repeats.length < 2; entry++) {
    if (rowIndices[entry] === row && colIndices[entry] === col) repeats.push(entry);
  }
  return new InvalidCostsError(
    `Sparse entry ${repeats[1]} repeats the pair at row ${row}, col ${col} of entry ` +
      `${repeats[0]}. List each pair once.`,
    { row, col },
  );
}
