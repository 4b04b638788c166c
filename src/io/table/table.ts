/* The one model of a table: columns with a name and a type, over rows that stay in their source. */
import { describe } from '../../base/describe.js';
import { idKey } from '../ids.js';
import { isClock, isNumeric, isText } from '../numbers.js';
import { listed, type Options, type Question, type Reading } from '../reading.js';
import type { Row } from '../sources/source.js';
import type { Grid } from './grid.js';

/** So many numbers with no text among them settle a column's type. */
const TELLING_COUNT = 8;

export interface Column {
  /** Its place in a row, from 0. */
  readonly position: number;
  /** Empty where there is no header. */
  readonly name: string;
  /** `'mixed'` has more text than numbers. Less text than that is taken for slips. */
  readonly type: 'number' | 'clock' | 'text' | 'mixed' | 'empty';
  /** Its cells in the grid's sample. */
  readonly cells: readonly string[];
}

export const holdsText = ({ type }: Column): boolean => type === 'text' || type === 'mixed';
export const distinctCount = ({ cells }: Column): number => new Set(cells).size;

export class Table {
  readonly grid: Grid;
  readonly hasHeader: boolean;
  /** The number of rows under the header. */
  readonly height: number;
  /** Without those of the option `ignore`. */
  readonly columns: Column[];
  private readonly all: Column[];
  private readonly lacksCorner: boolean;
  private readonly reading: Reading;

  /** A header that `lacksCorner` starts above the second column. */
  constructor(grid: Grid, reading: Reading, hasHeader: boolean, lacksCorner = false) {
    this.grid = grid;
    this.reading = reading;
    this.hasHeader = hasHeader;
    this.lacksCorner = lacksCorner;
    this.height = grid.height - Number(hasHeader);
    const names = hasHeader ? grid.first.cells : [];
    const body = grid.sample.slice(Number(hasHeader));
    this.all = Array.from({ length: grid.end - grid.margin }, (_, index) => {
      const position = grid.margin + index;
      const cells = body.map((row) => row[position] ?? '');
      return {
        position,
        name: names[position - Number(lacksCorner)] ?? '',
        type: typeOf(cells),
        cells,
      };
    });
    const ignored = new Set(reading.options.ignore?.flatMap((name) => this.matches(name)));
    this.columns = this.all.filter((column) => !ignored.has(column));
  }

  rows(): Generator<Row> {
    const rows = this.grid.rows();
    if (this.hasHeader) rows.next();
    return rows;
  }

  /** The column that an option names, if it is given. */
  given(option: 'id' | 'from' | 'to' | 'cost' | 'capacityColumn'): Column | undefined {
    const reference = this.reading.options[option];
    return reference === undefined ? undefined : this.find(reference, option);
  }

  find(reference: string | number, option: keyof Options): Column {
    const [column, twin] = this.matches(reference);
    if (column && (!twin || option === 'ignore')) return column;
    const candidates = twin ? this.matches(reference) : this.all;
    const problem = twin
      ? `More than one column is called ${describe(reference)}:`
      : `There is no column ${describe(reference)}. The columns are`;
    throw this.reading.question(`${problem} ${this.list(candidates)}.`, {
      ...this.ask(option, candidates),
      ...(twin ? {} : { unknown: reference }),
    });
  }

  /** Throws for a name in `ignore` that fits nothing, once the header is settled. */
  checkIgnored(): void {
    for (const name of this.reading.options.ignore ?? []) {
      if (!this.grid.ignoredRows.includes(name)) this.find(name, 'ignore');
    }
  }

  ask(option: keyof Options, columns: readonly Column[]): Question {
    return { option, columns: this.references(columns) };
  }

  /** What to give an option for each column: its name, or else its number. */
  references(columns: readonly Column[]): string[] {
    const counts = new Map<string, number>();
    for (const { name } of this.all) counts.set(name, (counts.get(name) ?? 0) + 1);
    return columns.map(({ name, position }) =>
      /^[^,\p{Cc}]{1,40}$/u.test(name) && counts.get(name) === 1 ? name : String(position + 1),
    );
  }

  /** For a sentence. */
  list(columns: readonly Column[]): string {
    return listed(
      columns.map(({ name, position }) => (name ? describe(name) : `column ${position + 1}`)),
    );
  }

  /** Throws unless the header and the rows reach these columns. */
  checkReaches(columns: readonly Column[]): void {
    this.grid.checkLengths(
      Math.max(...columns.map(({ position }) => position)) + 1,
      !this.lacksCorner,
    );
  }

  /** A number past the first row's end may be the rest of one that was cut at its comma. */
  checkWidth(row: Row): void {
    const length = this.grid.first.length + Number(this.lacksCorner);
    if (row.used <= length || !isNumeric(row.cell(row.used - 1))) return;
    const problem = `this line has ${row.used} cells, but line ${this.grid.first.line} has ${length}.`;
    throw this.reading.errorAt({ line: row.line, column: length + 1 }, problem);
  }

  noNumbersError(): Error {
    return this.reading.errorAt(this.grid.placeOf(), 'the table has names but no numbers.');
  }

  private matches(reference: string | number): Column[] {
    const named = (ignoreCase: boolean): Column[] => {
      if (typeof reference === 'number') return [];
      const key = idKey(reference.trim(), ignoreCase);
      return this.all.filter(({ name }) => idKey(name, ignoreCase) === key);
    };
    const numbered = this.all.filter(({ position }) => String(position + 1) === String(reference));
    return [named(false), named(true)].find((columns) => columns.length > 0) ?? numbered;
  }
}

function typeOf(cells: readonly string[]): Column['type'] {
  let [numberCount, clockCount, textCount] = [0, 0, 0];
  for (const cell of cells) {
    if (isNumeric(cell)) numberCount++;
    else if (isClock(cell)) clockCount++;
    else if (isText(cell)) textCount++;
    if (numberCount === TELLING_COUNT && clockCount + textCount === 0) return 'number';
  }
  if (textCount > numberCount + clockCount) return numberCount + clockCount > 0 ? 'mixed' : 'text';
  return clockCount > numberCount ? 'clock' : numberCount > 0 ? 'number' : 'empty';
}
