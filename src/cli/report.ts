import { assignmentToCsv } from '../io/assignment-csv.js';
import { listPairs, type LabelledCosts } from '../io/pairs.js';
import { counted } from '../io/reading.js';
import type { Solution } from '../base/types.js';
import { printable } from './terminal.js';

type Report = (problem: LabelledCosts, solution: Solution) => string;

/** One long label does not push every line's columns apart. */
const WIDEST_PADDING = 40;
const MOST_UNASSIGNED = 20;

function asText({ costs, rowLabels, colLabels }: LabelledCosts, solution: Solution): string {
  const { value, bottleneck, rowToCol, colToRow } = solution;
  if (!bottleneck) return 'No pairs can be made.\n';
  const [rowName, colName] = [rowLabels, colLabels].map(
    (labels) => (index: number) => printable(labels?.[index] ?? String(index)),
  );
  const pairs = listPairs(costs, rowToCol).map(({ row, col, cost }) => [
    rowName(row),
    colName(col),
    String(cost),
  ]);
  const heading = [rowLabels ? 'row' : 'row (from 0)', colLabels ? 'col' : 'col (from 0)', 'cost'];
  return [
    `Optimum: ${value}`,
    `Bottleneck: ${rowName(bottleneck.row)} → ${colName(bottleneck.col)}`,
    `Pairs: ${solution.size}`,
    ...unassigned('rows', rowToCol, solution.size, rowName),
    ...unassigned('columns', colToRow, solution.size, colName),
    '',
    ...align([heading, ...pairs]),
    '',
  ].join('\n');
}

function unassigned(
  side: string,
  partners: Int32Array,
  size: number,
  nameOf: (index: number) => string,
): string[] {
  const names: string[] = [];
  for (let index = 0; index < partners.length && names.length < MOST_UNASSIGNED; index++) {
    if (partners[index] < 0) names.push(nameOf(index));
  }
  const restCount = partners.length - size - names.length;
  const rest = restCount > 0 ? ` and ${counted(restCount, 'other')}` : '';
  return names.length > 0 ? [`Unassigned ${side}: ${names.join(', ')}${rest}`] : [];
}

function align(lines: string[][]): string[] {
  const [rowWidth, colWidth] = [0, 1].map((column) =>
    Math.min(
      WIDEST_PADDING,
      lines.reduce((widest, cells) => Math.max(widest, cells[column].length), 0),
    ),
  );
  return lines.map(
    ([row, col, cost]) => `${row.padEnd(rowWidth)}  ${col.padEnd(colWidth)}  ${cost}`,
  );
}

function asJson({ rowLabels, colLabels }: LabelledCosts, solution: Solution): string {
  const json = JSON.stringify({ ...solution, rowLabels, colLabels }, (_, value) =>
    value instanceof Int32Array ? Array.from(value) : value,
  );
  // The escapes are JSON's own, so the labels parse back unchanged.
  return `${printable(json)}\n`;
}

function asCsv(problem: LabelledCosts, solution: Solution): string {
  if (!process.stdout.isTTY) return assignmentToCsv(problem, solution);
  const rowLabels = problem.rowLabels?.map(printable);
  const colLabels = problem.colLabels?.map(printable);
  return assignmentToCsv({ ...problem, rowLabels, colLabels }, solution);
}

export const REPORTS = { text: asText, json: asJson, csv: asCsv } satisfies Record<string, Report>;
