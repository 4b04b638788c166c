import type { InfeasibleError } from 'lbap';
import { crowdOf } from '../page/crowd.js';
import { countOf, formatCount, listOf } from '../page/format.js';
import { colName, rowName, type Labels } from './names.js';
import type { Terms } from './terms.js';

const MOST_NAMES = 6;

export function explainInfeasible(error: InfeasibleError, labels: Labels, terms: Terms): string {
  const { size, fullSize, costLimit } = terms;
  const wanted = size === fullSize ? 'full assignment' : `assignment of ${countOf(size, 'pair')}`;
  const [cause, remedy] =
    error.maxSize === fullSize
      ? ['the rows and columns have no room for so many', 'Ask for fewer pairs']
      : [
          describeCrowd(error, labels, terms),
          costLimit === undefined ? 'Allow more pairs' : 'Ease the cost limit',
        ];
  return (
    `There is no ${wanted}: ${cause}. At most ${formatCount(error.maxSize)} of ` +
    `${formatCount(size)} pairs can be made. ${remedy}, or tick ` +
    `“Allow a partial assignment” under “More options”.`
  );
}

function describeCrowd({ certificate }: InfeasibleError, labels: Labels, terms: Terms): string {
  const { needy, rows, cols, room } = crowdOf(certificate, terms.rows, terms.capacity);
  // A label such as “1” would be lost in a sentence without its side's name.
  const rowNames = listNames(
    rows,
    (row) => (labels.rowLabels ? 'row ' : '') + rowName(labels, row),
  );
  const colNames = listNames(
    cols,
    (col) => (labels.colLabels ? 'column ' : '') + colName(labels, col),
  );
  const withRoom = room === cols.length ? colNames : `${colNames} (room for ${formatCount(room)})`;
  const [rivals, few] = needy === 'rows' ? [rowNames, withRoom] : [withRoom, rowNames];
  return few ? `${rivals} can only use ${few}` : `no pair is allowed for ${rivals}`;
}

function listNames(lines: number[], nameOf: (line: number) => string): string {
  const names = lines.slice(0, MOST_NAMES).map(nameOf);
  if (lines.length > MOST_NAMES) names.push(`${formatCount(lines.length - MOST_NAMES)} more`);
  return listOf(names);
}
