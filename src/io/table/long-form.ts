import { checkLimit, MAX_DENSE_SIDE } from '../../base/limits.js';
import { SparseBuilder } from '../entries.js';
import { CellReader } from '../numbers.js';
import type { Parsed } from '../parsed.js';
import { errorAt, type Reading } from '../reading.js';
import { detach, type TextRecord } from '../records.js';
import { findDecimal } from './decimal.js';
import type { LongLayout } from './long-layout.js';
import type { Table } from './table.js';

/** Ids are labels, numeric or not. They are numbered in the order in which they first appear. */
export function readLongForm(table: Table, layout: LongLayout, reading: Reading): Parsed {
  const { header, source, target, cost } = layout;
  const { delimiter, margin } = table;
  if (header && table.height === 1) throw table.noNumbersError();
  const costCells = { rows: table.body(header), delimiter, start: cost, end: cost + 1, margin };
  const reader = new CellReader(findDecimal(costCells, reading), reading);
  const entries = new SparseBuilder(table.height);
  const rowOfId = new Map<string, number>();
  const colOfId = new Map<string, number>();

  function indexOf({ cells, line }: TextRecord, cell: number, known: Map<string, number>): number {
    const id = cells[cell];
    if (id === '') {
      const side = cell === source ? 'source' : 'target';
      throw errorAt({ line, column: table.columnOf(cell) }, `the ${side} is missing.`);
    }
    const index = known.get(id) ?? known.size;
    if (index === known.size) {
      checkLimit(index + 1, MAX_DENSE_SIDE, 'different ids', 'Save it as Matrix Market.');
      known.set(detach(id), index);
    }
    return index;
  }

  for (const record of table.body(header)) {
    const { cells, line } = record;
    const row = indexOf(record, source, rowOfId);
    const col = indexOf(record, target, colOfId);
    const value = reader.read(cells[cost]);
    if (Number.isNaN(value)) {
      throw reader.error(cells[cost], { line, column: table.columnOf(cost), row, col });
    }
    entries.add(row, col, value, line);
  }
  return {
    costs: entries.build(rowOfId.size, colOfId.size),
    rowLabels: [...rowOfId.keys()],
    colLabels: [...colOfId.keys()],
  };
}
