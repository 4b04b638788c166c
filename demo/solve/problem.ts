import type { FlatCosts, Metric, RowCosts } from 'lbap';
import type { ReadCostsOptions, ReadPointsOptions } from 'lbap/io';
import { buildMatrix, FAMILIES, type Family, type FamilyName } from '../../problems/families.js';
import type { Reporter } from '../worker/protocol.js';
import type { TableCosts } from './entries.js';
import { readPointSets, readTable, type Finding } from './files.js';
import { plainLayout, sortedLayout, type Layout } from './layout.js';
import type { Labels } from './names.js';
import type { Content } from './table-input.js';

interface PointsInput {
  content: Content;
  overrides: ReadPointsOptions;
}

export type Source =
  | { kind: 'family'; family: FamilyName; size: number; seed: number }
  | { kind: 'hand'; costs: RowCosts; labels: Labels }
  | { kind: 'table'; content: Content; overrides: ReadCostsOptions; maximize: boolean }
  | { kind: 'points'; sources: PointsInput; targets: PointsInput; metric: Metric };

export type SourceOf<Kind> = Extract<Source, { kind: Kind }>;

export interface MatrixProblem {
  costs: TableCosts;
  labels: Labels;
  layout: Layout;
}

export interface PointsProblem {
  costs: { sources: FlatCosts; targets: FlatCosts; metric: Metric };
  labels: Labels;
  /** Where the targets' table has a column of them. */
  capacity: Int32Array | undefined;
}

export type Problem = MatrixProblem | PointsProblem;

const ROWS_A_REPORT = 128;

export async function loadProblem(source: Source, reporter: Reporter<Finding>): Promise<Problem> {
  if (source.kind === 'hand') return { ...source, layout: plainLayout(source.costs) };
  if (source.kind === 'family') return generate(source, reporter);
  reporter.status('Reading…');
  return source.kind === 'table' ? readTable(source, reporter) : readPointSets(source, reporter);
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
  return { costs, labels: {}, layout: sortedLayout(costs) };
}
