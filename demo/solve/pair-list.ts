import { find, make, setText } from '../page/dom.js';
import { formatCount, formatNumber } from '../page/format.js';
import type { Answer } from './job.js';
import { colName, rowName } from './names.js';

const MOST_LISTED = 100;

/** The assignment in words, the worst pair first. */
export function showPairList({ solution, labels, pairCosts, picture }: Answer): void {
  const { rowToCol, bottleneck, size } = solution;
  const isBottleneck = (row: number): number => Number(row === bottleneck?.row);
  const rows = [...rowToCol.keys()]
    .filter((row) => rowToCol[row] >= 0)
    .sort(
      (first, second) =>
        picture.sign * (pairCosts[second] - pairCosts[first]) ||
        isBottleneck(second) - isBottleneck(first),
    );
  find('#pairs').replaceChildren(
    ...rows.slice(0, MOST_LISTED).map((row) => {
      const [from, to] = [rowName(labels, row), colName(labels, rowToCol[row])];
      const pair = make('span', {}, make('bdi', {}, from), ' → ', make('bdi', {}, to));
      return make('li', {}, pair, make('b', {}, formatNumber(pairCosts[row])));
    }),
  );

  const notes = [];
  if (size > MOST_LISTED) {
    notes.push(`These are ${MOST_LISTED} of ${formatCount(size)} pairs; the CSV has them all.`);
  }
  if (rowToCol.length > size) notes.push(`Rows left over: ${formatCount(rowToCol.length - size)}.`);
  const spareCols = solution.colToRow.length - size;
  if (spareCols > 0) notes.push(`Columns left over: ${formatCount(spareCols)}.`);
  setText('#pairs-note', notes.join(' '));
}
