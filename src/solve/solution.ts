import type { Sign } from '../costs/view.js';
import { listLines, type Cover } from '../matching/cover.js';
import { FREE } from '../matching/matching.js';
import type { Optimum } from '../search/optimum.js';
import type { Solution, Stats } from '../base/types.js';

export function toSolution({ cost, matching, cover }: Optimum, sign: Sign, stats: Stats): Solution {
  const start = performance.now();
  const { rowToCol, colToRow, size } = matching;
  const row = findUncoveredRow(rowToCol, cover);
  const certificate = { rows: listLines(cover.rows), cols: listLines(cover.cols) };
  stats.ms.matching += performance.now() - start;
  return {
    value: sign * cost + 0,
    rowToCol,
    colToRow,
    size,
    bottleneck: row < 0 ? null : { row, col: rowToCol[row] },
    certificate,
    stats,
  };
}

/** The cover has too few lines for all the pairs, and one that it misses cannot be under the optimum. */
function findUncoveredRow(rowToCol: Int32Array, { rows, cols }: Cover): number {
  for (let row = 0; row < rowToCol.length; row++) {
    if (!rows[row] && rowToCol[row] !== FREE && !cols[rowToCol[row]]) return row;
  }
  return -1;
}
