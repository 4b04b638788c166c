import type { InfeasibleError } from 'lbap';
import { formatCount } from '../page/format.js';
import { shapeOf } from './entries.js';
import { colName, rowName } from './names.js';
import type { Problem } from './problem.js';

const MOST_NAMES = 6;

/** The lines of the smaller side outside the cover can only use the other side's lines in it. */
export function explainInfeasible(error: InfeasibleError, { costs, labels }: Problem): string {
  const { rows, cols } = shapeOf(costs);
  // A label such as “1” would be lost in a sentence without its side's name.
  const inRow = labels.rowLabels ? 'row ' : '';
  const inCol = labels.colLabels ? 'column ' : '';
  const sides = [
    {
      count: rows,
      cover: error.certificate.rows,
      nameOf: (row: number) => inRow + rowName(labels, row),
    },
    {
      count: cols,
      cover: error.certificate.cols,
      nameOf: (col: number) => inCol + colName(labels, col),
    },
  ];
  const [smaller, larger] = rows <= cols ? sides : sides.reverse();
  const covered = new Set(smaller.cover);
  const rivals = new Int32Array(smaller.count)
    .map((_, line) => line)
    .filter((line) => !covered.has(line));
  const cause =
    larger.cover.length === 0
      ? `no pair is allowed for ${listNames(rivals, smaller.nameOf)}`
      : `${listNames(rivals, smaller.nameOf)} can only use ${listNames(larger.cover, larger.nameOf)}`;
  return (
    `There is no full assignment: ${cause}. At most ${formatCount(error.maxSize)} of ` +
    `${formatCount(smaller.count)} pairs can be made. Allow more pairs, or tick ` +
    `“Allow a partial assignment” under “More options”.`
  );
}

function listNames(lines: Int32Array, nameOf: (line: number) => string): string {
  const names = Array.from(lines.subarray(0, MOST_NAMES), nameOf);
  if (lines.length > MOST_NAMES) names.push(`${formatCount(lines.length - MOST_NAMES)} more`);
  return new Intl.ListFormat('en-GB').format(names);
}
