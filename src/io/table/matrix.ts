import { describe } from '../../base/describe.js';
import { checkDenseLimits } from '../../base/limits.js';
import { idKey, noteLookalikes } from '../ids.js';
import { DenseBuilder, type Dense, type Parsed } from '../parsed.js';
import type { Reading } from '../reading.js';
import { detach } from '../records.js';
import type { Split } from '../roles/labels.js';
import { noteStrays } from '../roles/matrix.js';
import type { PointRoles } from '../roles/points.js';
import type { Row } from '../sources/source.js';
import { capacityReader } from './capacities.js';
import { readerOf } from './decimal.js';
import { nounOf } from './names.js';
import { holdsText, type Table } from './table.js';
import { mirrorTriangle } from './triangle.js';

export function readMatrix(table: Table, roles: Split, reading: Reading): Parsed {
  const parsed = readRows(table, roles, reading);
  const { rowLabels = [], colLabels = [] } = parsed;
  noteRepeat(colLabels, 'column', reading);
  noteStrays(table, roles.numbers, rowLabels, reading);
  if (reading.options.forbidDiagonal) noteLookalikes(rowLabels.concat(colLabels), reading);
  mirrorTriangle(parsed, table, roles.numbers, reading);
  return parsed;
}

export function readPointRows(table: Table, roles: PointRoles, reading: Reading): Parsed {
  const readCapacity = roles.capacity && capacityReader(table, roles.capacity, reading);
  const capacity = readCapacity && new Int32Array(table.height);
  const parsed = readRows(table, roles, reading, (record, row, point) => {
    if (capacity) capacity[row] = readCapacity(record);
    if (!reading.options.geographic || Math.abs(point[1]) <= 90) return;
    const coordinates = table.references(roles.numbers).reverse();
    throw reading.errorAt(
      { line: record.line, column: roles.numbers[1].position + 1, row, col: 1 },
      `the latitude ${point[1]} is past ±90. If longitude and latitude are swapped, use ${reading.spell({ coordinates })}.`,
    );
  });
  return { ...parsed, capacity };
}

function readRows(
  table: Table,
  { labels, numbers }: Split,
  reading: Reading,
  visit?: (record: Row, row: number, values: Float64Array) => void,
): Parsed & { costs: Dense } {
  if (numbers.length === 0) throw table.noNumbersError();
  checkDenseLimits(table.height, numbers.length);
  const reader = readerOf(table, numbers, reading);
  const positions = Int32Array.from(numbers, ({ position }) => position);
  const matrix = new DenseBuilder(table.height, positions.length);
  const values = new Float64Array(positions.length);
  const rowLabels: string[] = [];
  let row = 0;
  for (const record of table.rows()) {
    const col = reader.readAll(record, positions, values);
    if (col >= 0) {
      const place = { line: record.line, column: positions[col] + 1, row, col };
      const ignore = [...(reading.options.ignore ?? []), ...table.references([numbers[col]])];
      const advice = holdsText(numbers[col])
        ? reading.offer(['the other columns alone', { ignore }])
        : '';
      throw reader.error(record.cell(positions[col]), place, advice);
    }
    matrix.setRow(row, values);
    if (labels.length > 0)
      rowLabels.push(detach(labels.map(({ position }) => record.cell(position)).join(' ')));
    visit?.(record, row, values);
    row++;
  }
  noteRepeat(rowLabels, 'row', reading);
  return {
    costs: matrix.build(),
    nouns: [nounOf(labels[0]?.name ?? '')],
    ...(labels.length > 0 && { rowLabels }),
    ...(table.hasHeader && { colLabels: numbers.map(({ name }) => detach(name)) }),
  };
}

function noteRepeat(labels: readonly string[], side: string, reading: Reading): void {
  const seen = new Set<string>();
  const repeated = labels.find(
    (label) => seen.size === seen.add(idKey(label, reading.options.ignoreCase)).size,
  );
  if (repeated !== undefined) {
    reading.note(`More than one ${side} is labelled ${describe(repeated)}.`);
  }
}
