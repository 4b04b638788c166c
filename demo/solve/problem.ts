import type { RowCosts } from 'lbap';
import { readCosts, type ReadCostsOptions } from 'lbap/io';
import { buildMatrix, FAMILIES, type Family, type FamilyName } from '../../problems/families.js';
import type { Reporter } from '../worker/protocol.js';
import type { TableCosts } from './entries.js';
import { plainLayout, sortedLayout, type Layout } from './layout.js';
import type { Labels } from './names.js';

export type Source =
  | { kind: 'family'; family: FamilyName; size: number; seed: number }
  | { kind: 'hand'; costs: RowCosts; labels: Labels }
  | { kind: 'table'; content: File | string; overrides: ReadCostsOptions; maximize: boolean };

type SourceOf<Kind> = Extract<Source, { kind: Kind }>;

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
  return source.kind === 'table' ? readTable(source, reporter) : generate(source, reporter);
}

async function readTable(
  { content, overrides, maximize }: SourceOf<'table'>,
  reporter: Reporter,
): Promise<Problem> {
  reporter.status('Reading the table…');
  const bytes = typeof content === 'string' ? content : await bytesOf(content);
  const { costs, rowLabels, colLabels, notes } = readCosts(bytes, { ...overrides, maximize });
  // They may be left over from another table.
  const overridden = Object.keys(overrides).join(', ');
  if (overridden) notes.push(`Followed your reading options: ${overridden}.`);
  return { costs, labels: { rowLabels, colLabels }, layout: plainLayout(costs), notes };
}

async function bytesOf(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    const causes = 'it is a folder, is too large, or has changed since it was chosen';
    throw new Error(`“${file.name}” could not be read: ${causes}. Choose a file again.`, { cause });
  }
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
