import { wordsFor } from '../base/numeric/bits.js';
import { floorToFloat32 } from '../base/numeric/float.js';
import { fitGrid, type Grid } from '../kernels/grid.js';
import type { Ladder } from '../kernels/sweeps.js';
import type { Workspace } from '../kernels/workspace.js';

/** A whole grid takes about as long as this many comparisons a cost. */
const MOST_COMPARISONS = 7;

/** Writes a ladder's planes from the costs in the workspace's block. */
export class LadderWriter {
  private readonly workspace: Workspace;
  private fitted: { grid: Grid; thresholds: number[] } | undefined;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  /** Thresholds about these that are quick to write, if the very same array comes back. */
  fit(thresholds: number[]): number[] {
    const { width, ladderPlanes } = this.workspace;
    if (thresholds.length <= MOST_COMPARISONS) return thresholds;
    this.fitted = fitGrid(thresholds, width, ladderPlanes.length);
    return this.fitted?.thresholds ?? thinned(thresholds, MOST_COMPARISONS);
  }

  writeBlock({ thresholds, planes }: Ladder, firstRow: number, rows: number): void {
    const { scans, width, cols, block, rungs } = this.workspace;
    const [costs, bytes, count] = [block.byteOffset, rungs.byteOffset, rows * cols];
    const offset = 4 * firstRow * wordsFor(cols);
    const limitOf = width === 4 ? floorToFloat32 : Number;
    if (thresholds.length === 1) {
      scans.threshold(
        width,
        costs,
        rows,
        cols,
        limitOf(thresholds[0]),
        planes[0].byteOffset + offset,
      );
      return;
    }
    if (thresholds === this.fitted?.thresholds) {
      const { origin, scale, shift, top } = this.fitted.grid;
      scans.gridRungs(width, costs, count, origin, scale, shift, top, bytes);
    } else {
      rungs.fill(0);
      for (const each of thresholds) scans.raiseRungs(width, costs, count, limitOf(each), bytes);
    }
    planes.forEach(({ byteOffset }, plane) => {
      scans.writePlane(bytes, rows, cols, plane, byteOffset + offset);
    });
  }
}

/** The first threshold and others at even steps: at most so many, and few enough to compare. */
export function thinned(thresholds: number[], most: number): number[] {
  const step = Math.ceil(thresholds.length / Math.min(most, MOST_COMPARISONS));
  return thresholds.filter((_, index) => index % step === 0);
}
