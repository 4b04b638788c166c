/* The two questions of a proof that concern every pair, answered by reading them all. */
import type { CpuView } from '../costs/view.js';

export interface Scans {
  /** A pair that costs less than `bound` and has neither of its lines flagged, if there is one. */
  findUncovered(
    isRowCovered: Uint8Array,
    isColCovered: Uint8Array,
    bound: number,
  ): { row: number; col: number } | undefined;
  /**
   * Returns a function that visits the columns which a row can take within `limit`. Over all its
   * calls, it visits each column once at most.
   */
  reachOnce(limit: number): (row: number, visit: (col: number) => void) => void;
}

export function scansOf(view: CpuView): Scans {
  const reader = view.rowReader();
  const { cols, costs } = reader;
  return {
    findUncovered(isRowCovered, isColCovered, bound) {
      for (let row = 0; row < view.rows; row++) {
        if (isRowCovered[row]) continue;
        reader.seek(row);
        for (let entry = reader.start; entry < reader.end; entry++) {
          if (costs[entry] < bound && !isColCovered[cols[entry]]) return { row, col: cols[entry] };
        }
      }
      return undefined;
    },

    reachOnce(limit) {
      const isReached = new Uint8Array(view.cols);
      return (row, visit) => {
        reader.seek(row);
        for (let entry = reader.start; entry < reader.end; entry++) {
          if (isReached[cols[entry]] || costs[entry] > limit) continue;
          isReached[cols[entry]] = 1;
          visit(cols[entry]);
        }
      };
    },
  };
}
