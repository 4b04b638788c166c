import { find, make, setText } from '../page/dom.js';
import { formatCount, formatNumber } from '../page/format.js';
import type { Answer } from './job.js';
import { colName, rowName } from './names.js';

export function showPairList({ solution, labels, worstPairs }: Answer): void {
  const { rowToCol, size } = solution;
  find('#pairs').replaceChildren(
    ...worstPairs.map(({ row, col, cost }) => {
      const [from, to] = [rowName(labels, row), colName(labels, col)];
      const pair = make('span', {}, make('bdi', {}, from), ' → ', make('bdi', {}, to));
      return make('li', {}, pair, make('b', {}, formatNumber(cost)));
    }),
  );

  const notes = [];
  if (size > worstPairs.length) {
    notes.push(
      `These are ${worstPairs.length} of ${formatCount(size)} pairs; the CSV has them all.`,
    );
  }
  if (rowToCol.length > size) notes.push(`Rows left over: ${formatCount(rowToCol.length - size)}.`);
  const spareCols = solution.colToRow.filter((row) => row < 0).length;
  if (spareCols > 0) notes.push(`Columns left over: ${formatCount(spareCols)}.`);
  setText('#pairs-note', notes.join(' '));
}
