import { wordsFor } from '../base/numeric/bits.js';
import type { Band } from '../kernels/contract.js';
import type { Ladder } from '../kernels/sweeps.js';
import type { Workspace } from '../kernels/workspace.js';

/**
 * The pairs of the first level, listed during the first pass. Their costs are in the cache then,
 * and fetching them later would take nearly as long as that whole pass.
 */
export class OpeningBand {
  private readonly threshold: number;
  private readonly bits: number;
  private readonly workspace: Workspace;
  private readonly room: Band;
  private readonly noBits: number;
  private length = 0;
  private isAbandoned = false;

  constructor(workspace: Workspace, { thresholds, planes }: Ladder) {
    this.threshold = thresholds[0];
    this.bits = planes[0].byteOffset;
    this.workspace = workspace;
    this.room = workspace.blankBand(workspace.bandLimit);
    this.noBits = workspace.colSet(0).clear().address;
  }

  get band(): Band | undefined {
    return this.isAbandoned ? undefined : this.workspace.blankBand(this.length);
  }

  /** Takes in the rows that are in the workspace's block, whose bits and minima have been written. */
  addBlock(firstRow: number, rowCount: number): void {
    const { block, scans, cols: rowLength, bandLimit, rowMinima } = this.workspace;
    const { rows, cols, costs } = this.room;
    const stride = wordsFor(rowLength);
    for (let row = firstRow; row < firstRow + rowCount; row++) {
      const start = this.length;
      // A row that must be assigned, and has nothing under the threshold, leaves nothing to bisect.
      const isUseless = this.workspace.rows <= rowLength && rowMinima[row] >= this.threshold;
      this.isAbandoned ||= isUseless || start + rowLength > bandLimit;
      if (this.isAbandoned) return;
      const list = cols.byteOffset + 4 * start;
      const end =
        start + scans.listBitsBetween(this.bits + 4 * row * stride, this.noBits, stride, list);
      const rowStart = (row - firstRow) * rowLength;
      for (let pair = start; pair < end; pair++) {
        rows[pair] = row;
        costs[pair] = block[rowStart + cols[pair]] + 0;
      }
      this.length = end;
    }
  }
}
