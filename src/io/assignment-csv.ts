import Papa from 'papaparse';
import { listPairs, type LabelledCosts } from './pairs.js';

/** What a spreadsheet may take as the start of a formula, full-width forms included. */
const FORMULA_START = /^(?:[\t\r\n]|[\s\p{C}]*[=+\-@＝＋－＠])/u;

/**
 * Writes the assigned pairs as quoted CSV under the header `row,col,cost`, by label or else by index
 * from 0. A label that could start a spreadsheet formula gets an apostrophe in front.
 */
export function assignmentToCsv(
  { costs, rowLabels, colLabels }: LabelledCosts,
  { rowToCol }: { rowToCol: ArrayLike<number> },
): string {
  const lines = listPairs(costs, rowToCol).map(({ row, col, cost }) => [
    rowLabels?.[row] ?? row,
    colLabels?.[col] ?? col,
    cost,
  ]);
  const config = { quotes: true, escapeFormulae: FORMULA_START, newline: '\n' };
  return `${Papa.unparse([['row', 'col', 'cost'], ...lines], config)}\n`;
}
