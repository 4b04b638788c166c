import type { FloatArray } from '../costs/matrix.js';
import type { DenseView } from '../costs/view.js';
import type { Cover } from '../matching/cover.js';
import type { Band, Minima, Partition, Range, Sieve } from '../kernels/contract.js';
import { gatherCosts, gatherPartition } from '../kernels/gather.js';
import type { Sample } from '../kernels/sample.js';
import type { CostedPairs } from '../base/pairs.js';
import { Pacer, type Task } from '../base/task.js';
import type { Stats } from '../base/types.js';
import { denseSieve, loadBlock } from '../kernels/block.js';
import { LadderStore } from './ladder-store.js';
import { OpeningBand } from './opening-band.js';
import type { Ladder, Sweeps } from '../kernels/sweeps.js';
import { LADDER_PLANES, type Workspace } from '../kernels/workspace.js';

/** The CPU twins of the shaders, for a matrix or for points. */
export class DenseSweeps implements Sweeps {
  readonly mostPlanes = LADDER_PLANES;
  listedBand: Band | undefined;
  private readonly view: DenseView;
  private readonly workspace: Workspace;
  private readonly stats: Stats;
  private readonly store: LadderStore;

  constructor(view: DenseView, workspace: Workspace, stats: Stats) {
    this.view = view;
    this.workspace = workspace;
    this.stats = stats;
    this.store = new LadderStore(workspace);
  }

  fit(thresholds: number[], isFirstLikely: boolean): number[] {
    // A level takes about a step a cost, so the dearer a pass is, the more may come along.
    return isFirstLikely
      ? this.store.thin(thresholds, this.view.stepsPerCost)
      : this.store.fit(thresholds);
  }

  *findMinima(cover: Cover | undefined, ladder?: Ladder): Task<Minima> {
    const { scans, width, cols, block, rowMinima, colMinima, colLimits } = this.workspace;
    rowMinima.fill(Infinity);
    colMinima.fill(Infinity);
    if (cover) {
      colLimits.fill(-Infinity);
      for (let col = 0; col < cols; col++) if (cover.cols[col]) colLimits[col] = Infinity;
    }
    const costs = block.byteOffset;
    const opening =
      ladder?.thresholds.length === 1 ? new OpeningBand(this.workspace, ladder) : undefined;
    yield* this.eachBlock(cover?.rows, (firstRow, rows) => {
      if (cover) scans.raise(width, costs, rows, cols, colLimits.byteOffset);
      const blockMinima = rowMinima.byteOffset + width * firstRow;
      const isSound = scans.minima(width, costs, rows, cols, blockMinima, colMinima.byteOffset);
      if (!isSound) this.view.checkRows(firstRow, firstRow + rows);
      if (ladder) this.store.writeBlock(ladder, firstRow, rows);
      opening?.addBlock(firstRow, rows);
    });
    this.listedBand = opening?.band;
    return { rows: widen(rowMinima), cols: widen(colMinima) };
  }

  gather(pairs: CostedPairs): Task {
    return gatherCosts(this.view, pairs);
  }

  sieve(): Sieve {
    return denseSieve(this.view, this.workspace);
  }

  fillLadder(ladder: Ladder): Task {
    return this.eachBlock(undefined, (row, rows) => this.store.writeBlock(ladder, row, rows));
  }

  unpack(ladder: Ladder, index: number, firstWord: number, words: Int32Array): void {
    this.store.unpack(ladder, index, firstWord, words);
  }

  partitionSample(sample: Sample, range: Range, fractions: number[]): Task<Partition> {
    return gatherPartition(this.view, sample, range, fractions);
  }

  fillBand(band: Band): Task {
    return gatherCosts(this.view, band);
  }

  /** One pass: brings the rows that are not skipped into the block, a few at a time. */
  private *eachBlock(
    skipped: Uint8Array | undefined,
    work: (firstRow: number, rows: number) => void,
  ): Task {
    const { rows, cols, blockRows } = this.workspace;
    const pacer = new Pacer();
    this.stats.passes++;
    for (let firstRow = 0; firstRow < rows;) {
      if (skipped?.[firstRow]) {
        firstRow++;
        continue;
      }
      let endRow = Math.min(firstRow + blockRows, rows);
      if (skipped) for (let row = endRow - 1; row > firstRow; row--) if (skipped[row]) endRow = row;
      loadBlock(this.view, this.workspace, firstRow, endRow);
      work(firstRow, endRow - firstRow);
      if (pacer.isDue((endRow - firstRow) * cols * this.view.stepsPerCost)) yield;
      firstRow = endRow;
    }
  }
}

/** A float64 copy, with 0 for -0. */
function widen(floats: FloatArray): Float64Array {
  const copy = new Float64Array(floats);
  for (let index = 0; index < copy.length; index++) copy[index] += 0;
  return copy;
}
