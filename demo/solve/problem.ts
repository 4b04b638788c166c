import type { RowCosts } from 'lbap';
import { buildMatrix, FAMILIES, type Family, type FamilyName } from '../../bench/families.js';
import type { Reporter } from '../worker/protocol.js';
import type { TableCosts } from './entries.js';
import { plainLayout, sortedLayout, type Layout } from './layout.js';
import type { Labels } from './names.js';

export type Source =
  | { kind: 'family'; family: FamilyName; size: number; seed: number }
  | { kind: 'hand'; costs: RowCosts; labels: Labels };

export interface Problem {
  costs: TableCosts;
  labels: Labels;
  layout: Layout;
  /** What the reader inferred about a table. */
  notes: readonly string[];
}

const ROWS_A_REPORT = 128;

export async function loadProblem(source: Source, reporter: Reporter): Promise<Problem> {
  if (source.kind === 'hand') return { ...source, layout: plainLayout(source.costs), notes: [] };
  const { family, size, seed } = source;
  const reporting: Family = (rows, cols, draw) => {
    const costOf = FAMILIES[family](rows, cols, draw);
    return (row, col) => {
      if (col === 0 && row % ROWS_A_REPORT === 0)
        reporter.status('Building the matrix…', row / rows);
      return costOf(row, col);
    };
  };
  const costs = buildMatrix(reporting, { rows: size, seed });
  return { costs, labels: {}, layout: sortedLayout(costs), notes: [] };
}
