import { munkres } from 'munkres';
import { matrixOf, toRows } from '../../problems/named.js';
import { printRow, showRatio, showTime, startTable } from '../report.js';
import type { Settings } from '../settings.js';
import { measure, measureCpu } from '../timing.js';

export async function tieBreaks({ n }: Settings): Promise<void> {
  const rows = Math.ceil(n / 4);
  const columns = ['munkres (sum problem)', 'sum', 'munkres ÷ sum', 'lexicographic'];
  startTable(`Tie-breaks, n = ${rows}, ms`, ['family', ...columns, 'munkres ÷ lexicographic']);
  for (const name of ['uniform', 'euclidean', 'clustered', 'shifted']) {
    const matrix = matrixOf(name, { rows });
    const lines = toRows(matrix);
    const rival = await measure(() => munkres(lines));
    const cells = [name, showTime(rival)];
    for (const tieBreak of ['sum', 'lexicographic'] as const) {
      const timing = await measureCpu(matrix, { tieBreak });
      cells.push(showTime(timing), showRatio([rival], timing));
    }
    printRow(cells);
  }
}
