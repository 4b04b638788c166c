import { describe } from '../../describe.js';
import { checkDenseLimits } from '../../limits.js';
import { CellReader } from '../numbers.js';
import { DenseBuilder, type Parsed } from '../parsed.js';
import { errorAt, type Reading } from '../reading.js';
import { detach } from '../records.js';
import { findDecimal } from './decimal.js';
import { findLayout } from './layout.js';
import type { Table } from './table.js';

export function readMatrix(table: Table, reading: Reading): Parsed {
  const { header, labels } = findLayout(table, reading);
  const start = Number(labels);
  const rows = table.height - Number(header);
  const cols = table.width - start;
  if (rows === 0 || cols === 0) {
    const place = { line: table.first.line, column: table.columnOf(0) };
    throw errorAt(place, 'the table has names but no numbers.');
  }
  checkDenseLimits(rows, cols);

  const { delimiter, margin } = table;
  const decimal = findDecimal({ rows: table.body(header), delimiter, start, margin }, reading);
  const reader = new CellReader(decimal, reading);
  const matrix = new DenseBuilder(rows, cols);
  const rowLabels: string[] = [];
  let row = 0;
  for (const { cells, line } of table.body(header)) {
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
  noteOddLabels(rowLabels, 'row', reading);
  noteOddLabels(colLabels, 'column', reading);
  return { costs: matrix.build(), ...(labels && { rowLabels }), ...(header && { colLabels }) };
}

function noteOddLabels(labels: readonly string[], side: string, reading: Reading): void {
  const seen = new Set<string>();
  const repeated = labels.find((label) => seen.has(label) || !seen.add(label));
  if (repeated !== undefined) {
    reading.note(`More than one ${side} is labelled ${describe(repeated)}.`);
  }
  const last = labels.at(-1) ?? '';
  if (/^(?:grand )?(?:totals?|sum)$/i.test(last)) {
    reading.note(
      `The ${side} ${describe(last)} was read like any other. Remove it if it is a sum.`,
    );
  }
}
