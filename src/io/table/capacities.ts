/* Whole numbers that say how many rows a column may take. */
import { describe } from '../../base/describe.js';
import { InvalidCostsError } from '../../base/errors.js';
import { idKey } from '../ids.js';
import { isText } from '../numbers.js';
import { listed, type Reading } from '../reading.js';
import type { Row, Source } from '../sources/source.js';
import { readerOf } from './decimal.js';
import { Grid } from './grid.js';
import { namesAxis, namesKeys } from './names.js';
import { holdsText, Table, type Column } from './table.js';

/** More than any problem has rows. */
const AMPLE = 2 ** 31 - 1;

export function capacityReader(
  table: Table,
  column: Column,
  reading: Reading,
): (row: Row) => number {
  const reader = readerOf(table, [column], reading);
  const { position } = column;
  return (row) => {
    const value = reader.readAt(row, position);
    if (Number.isInteger(value) && value >= 0) return Math.min(value, AMPLE);
    const cell = row.cell(position);
    throw reading.errorAt(
      { line: row.line, column: position + 1 },
      `a capacity is a whole number from 0 up, not ${cell ? describe(cell) : 'an empty cell'}.`,
    );
  };
}

/** Reads a table of labels and capacities into the order of `labels`, which it must match. */
export function readCapacityTable(
  source: Source,
  labels: readonly string[],
  reading: Reading,
): Int32Array {
  const keyOf = (label: string): string => idKey(label, reading.options.ignoreCase);
  const colsOfKey = new Map<string, number[]>();
  labels.forEach((label, col) => {
    if (!colsOfKey.get(keyOf(label))?.push(col)) colsOfKey.set(keyOf(label), [col]);
  });
  const isKnown = (cell: string): boolean => colsOfKey.has(keyOf(cell));

  const grid = new Grid(source, reading);
  const hasHeader = source.header ?? grid.first.cells.every((cell) => cell === '' || isText(cell));
  const table = new Table(grid, reading, hasHeader);
  if (table.height === 0) throw table.noNumbersError();
  const [names, numbers] = findRoles(table, isKnown, reading);
  const readCapacity = capacityReader(table, numbers, reading);
  const capacity = new Int32Array(labels.length).fill(-1);
  for (const row of table.rows()) {
    const label = row.cell(names.position);
    const cols = colsOfKey.get(keyOf(label));
    if (!cols || capacity[cols[0]] >= 0) {
      const problem = cols ? 'has a capacity already.' : unknownLabel(label, labels, reading);
      throw reading.errorAt(
        { line: row.line, column: names.position + 1 },
        `${describe(label)} ${problem}`,
      );
    }
    for (const col of cols) capacity[col] = readCapacity(row);
  }
  const missing = labels.filter((_, col) => capacity[col] < 0);
  if (missing.length > 0)
    throw new InvalidCostsError(`There is no capacity for ${listed(missing.map(describe))}.`);
  return capacity;
}

function findRoles(
  table: Table,
  isKnown: (cell: string) => boolean,
  reading: Reading,
): [Column, Column] {
  const given = table.given('capacityColumn');
  const free = table.columns.filter((column) => column !== given);
  const merit = (column: Column): number =>
    2 * new Set(column.cells.filter(isKnown)).size +
    Number(holdsText(column) || namesKeys(column.name));
  const names = free.reduce(
    (best, column) => (merit(column) > merit(best) ? column : best),
    free[0],
  );
  const others = free.filter((column) => column !== names);
  const numbers = others.filter(
    ({ name, type }) => type === 'number' && name !== '' && !namesKeys(name) && !namesAxis(name),
  );
  const candidates = given
    ? [given]
    : numbers.length > 0
      ? numbers
      : others.filter((column) => !holdsText(column) || others.length === 1);
  if (!names || candidates.length === 0) {
    throw reading.errorAt(
      table.grid.placeOf(),
      'capacities take a column of labels and one of whole numbers.',
    );
  }
  if (candidates.length === 1) return [names, candidates[0]];
  throw reading.question(
    `${candidates.length} columns could hold the capacity: ${table.list(candidates)}.`,
    table.ask('capacityColumn', candidates),
    table.grid.placeOf(candidates[1].position),
  );
}

function unknownLabel(label: string, labels: readonly string[], reading: Reading): string {
  const twin = labels.find((other) => idKey(other, true) === idKey(label, true));
  return twin === undefined
    ? `is not among the columns of the costs, which are ${listed(labels.map(describe))}.`
    : `is not among the columns of the costs. ${reading.offer([describe(twin), { ignoreCase: true }])}`;
}
