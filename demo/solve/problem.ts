import type { FlatCosts, Metric, RowCosts } from 'lbap';
import type { ReadCostsOptions, ReadPointsOptions } from 'lbap/io';
import { buildMatrix, FAMILIES, type Family, type FamilyName } from '../../problems/families.js';
import type { Reporter } from '../worker/protocol.js';
import type { TableCosts } from './entries.js';
import { readPointSets, readTable } from './files.js';
import { plainLayout, sortedLayout, type Layout } from './layout.js';
import type { Labels } from './names.js';
import type { Content } from './table-input.js';

export interface PointsInput {
  content: Content;
  overrides: ReadPointsOptions;
}

export type Source =
  | { kind: 'family'; family: FamilyName; size: number; seed: number }
  | { kind: 'hand'; costs: RowCosts; labels: Labels }
  | { kind: 'table'; content: Content; overrides: ReadCostsOptions; maximize: boolean }
  | { kind: 'points'; sources: PointsInput; targets: PointsInput; metric: Metric };

export type SourceOf<Kind> = Extract<Source, { kind: Kind }>;

interface Described {
  labels: Labels;
  /** What the reader inferred about a table. */
  notes: readonly string[];
  /** Where a table gives the columns' room. */
  capacity?: number[];
}

export interface MatrixProblem extends Described {
  costs: TableCosts;
  layout: Layout;
}

export interface PointsProblem extends Described {
  costs: { sources: FlatCosts; targets: FlatCosts; metric: Metric };
}

export type Problem = MatrixProblem | PointsProblem;

const ROWS_A_REPORT = 128;

export async function loadProblem(source: Source, reporter: Reporter): Promise<Problem> {
  if (source.kind === 'hand') return { ...source, layout: plainLayout(source.costs), notes: [] };
  if (source.kind === 'family') return generate(source, reporter);
  reporter.status('Reading…');
  return source.kind === 'table' ? readTable(source) : readPointSets(source);
}

function generate({ family, size, seed }: SourceOf<'family'>, reporter: Reporter): Problem {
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
