import { describe } from '../../base/describe.js';
import { checkDenseLimits } from '../../base/limits.js';
import { CellReader } from '../numbers.js';
import { DenseBuilder, type Parsed } from '../parsed.js';
import { errorAt, type Reading } from '../reading.js';
import { detach, type TextRecord } from '../records.js';
import { findDecimal } from './decimal.js';
import { findLayout } from './layout.js';
import type { Table } from './table.js';

export function readMatrix(table: Table, reading: Reading): Parsed {
  const { header, labels } = findLayout(table, reading);
  const start = Number(labels);
  const rows = table.height - Number(header);
  const cols = table.width - start;
  if (rows === 0 || cols === 0) throw table.noNumbersError();
  checkDenseLimits(rows, cols);

  if (header) rejectTotal(table.first, table.first.cells.length - 1, 'header', table, reading);

  const { delimiter, margin } = table;
  const decimal = findDecimal({ rows: table.body(header), delimiter, start, margin }, reading);
  const reader = new CellReader(decimal, reading);
  const matrix = new DenseBuilder(rows, cols);
  const rowLabels: string[] = [];
  let row = 0;
  for (const record of table.body(header)) {
    const { cells, line } = record;
    if (labels && row === rows - 1) rejectTotal(record, 0, 'labels', table, reading);
    if (labels) rowLabels.push(detach(cells[0]));
    for (let col = 0; col < cols; col++) {
      const cell = cells[start + col];
      const cost = reader.read(cell);
      if (Number.isNaN(cost)) {
        throw reader.error(cell, { line, column: table.columnOf(start + col), row, col });
      }
      matrix.set(row, col, cost);
    }
    row++;
  }

  const colLabels = header ? table.first.cells.slice(-cols).map(detach) : [];
  noteRepeat(rowLabels, 'row', reading);
  noteRepeat(colLabels, 'column', reading);
  return { costs: matrix.build(), ...(labels && { rowLabels }), ...(header && { colLabels }) };
}

function noteRepeat(labels: readonly string[], side: string, reading: Reading): void {
  const seen = new Set<string>();
  const repeated = labels.find((label) => seen.has(label) || !seen.add(label));
  if (repeated !== undefined) {
    reading.note(`More than one ${side} is labelled ${describe(repeated)}.`);
  }
}

/** A row or column of sums would be assigned like any other, and spoil the optimum. */
function rejectTotal(
  { cells, line }: TextRecord,
  index: number,
  option: 'header' | 'labels',
  table: Table,
  reading: Reading,
): void {
  if (reading.options[option] || !/^(?:grand )?(?:totals?|sum):?$/i.test(cells[index])) return;
  throw errorAt(
    { line, column: table.columnOf(index) },
    `${describe(cells[index])} looks like a ${option === 'header' ? 'column' : 'row'} of sums. ` +
      `Remove it, or if it is a name like the others use ${reading.spell({ [option]: true })}.`,
  );
}
