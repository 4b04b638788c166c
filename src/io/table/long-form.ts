import { checkLimit, MAX_DENSE_SIDE } from '../../base/limits.js';
import { SparseBuilder } from '../entries.js';
import { idKey, noteLookalikes } from '../ids.js';
import type { Parsed } from '../parsed.js';
import type { Reading } from '../reading.js';
import { detach } from '../records.js';
import type { PairRoles } from '../roles/pairs.js';
import type { Row } from '../sources/source.js';
import { readerOf } from './decimal.js';
import { nounOf } from './names.js';
import type { Column, Table } from './table.js';

/** Ids are labels, numeric or not. They are numbered, and spelled, as they first appear. */
class Ids {
  readonly labels: string[] = [];
  private readonly indexOfKey = new Map<string, number>();
  private readonly position: number;
  private readonly side: string;
  private readonly reading: Reading;

  constructor({ position }: Column, side: 'source' | 'target', reading: Reading) {
    this.position = position;
    this.side = side;
    this.reading = reading;
  }

  indexIn(row: Row): number {
    const { position, labels, reading } = this;
    const id = row.cell(position);
    if (id === '') {
      throw reading.errorAt(
        { line: row.line, column: position + 1 },
        `the ${this.side} is missing.`,
      );
    }
    const key = idKey(id, reading.options.ignoreCase);
    const known = this.indexOfKey.get(key);
    if (known !== undefined) return known;
    checkLimit(labels.length + 1, MAX_DENSE_SIDE, 'different ids', 'Save it as Matrix Market.');
    const label = detach(id);
    this.indexOfKey.set(key === id ? label : detach(key), labels.length);
    return labels.push(label) - 1;
  }
}

export function readLongForm(table: Table, roles: PairRoles, reading: Reading): Parsed {
  const { source, target, cost } = roles;
  table.checkIgnored();
  table.checkReaches([source, target, cost]);
  if (table.height === 0) throw table.noNumbersError();
  const reader = readerOf(table, [cost], reading);
  const entries = new SparseBuilder(table.height, reading);
  const sources = new Ids(source, 'source', reading);
  const targets = new Ids(target, 'target', reading);
  for (const record of table.rows()) {
    const { line } = record;
    table.checkWidth(record);
    const row = sources.indexIn(record);
    const col = targets.indexIn(record);
    const value = reader.readAt(record, cost.position);
    if (Number.isNaN(value)) {
      throw reader.error(record.cell(cost.position), { line, column: cost.position + 1, row, col });
    }
    entries.add(row, col, value, line);
  }

  const [rowLabels, colLabels] = [sources.labels, targets.labels];
  // The two sides meet only on the diagonal.
  const groups = reading.options.forbidDiagonal
    ? [rowLabels.concat(colLabels)]
    : [rowLabels, colLabels];
  for (const ids of groups) noteLookalikes(ids, reading);
  return {
    costs: entries.build(rowLabels.length, colLabels.length, true),
    rowLabels,
    colLabels,
    nouns: [nounOf(source.name), nounOf(target.name)],
  };
}
