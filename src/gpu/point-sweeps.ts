import type { PointsView } from '../costs/points.js';
import { denseSieve } from '../kernels/block.js';
import { gatherCosts, gatherPartition } from '../kernels/gather.js';
import type { Sample } from '../kernels/sample.js';
import type { BitLevel, Sweeps } from '../kernels/sweeps.js';
import type { Workspace } from '../kernels/workspace.js';
import type { Cover } from '../matching/cover.js';
import { countBits, lowestBit, wordsFor } from '../base/numeric/bits.js';
import type { Band, Minima, Partition, Range, Sieve } from '../kernels/contract.js';
import type { CostedPairs } from '../base/pairs.js';
import { Pacer, type Task } from '../base/task.js';
import { Passes } from './passes.js';
import { framePoints, type PointFrame } from './point-frame.js';
import type { Session } from './session.js';
import { cutRows, makeTile, type Tile } from './tiles.js';
import { Usage } from '../base/buffer-usage.js';

/** The shader's fourth bit matrix holds the doubtful pairs. */
const THRESHOLDS_PER_PASS = 3;

/**
 * The sweeps for points. Shaders sift all pairs, and the CPU settles in float64 the few they cannot
 * tell. The sample and the band need exact costs throughout, so they are the CPU's own.
 */
export class PointSweeps implements Sweeps {
  readonly mostLevels = THRESHOLDS_PER_PASS;
  private readonly view: PointsView;
  private readonly workspace: Workspace;
  private readonly frame: PointFrame;
  private readonly passes: Passes;

  static *upload(view: PointsView, workspace: Workspace, session: Session): Task<PointSweeps> {
    return new PointSweeps(view, workspace, session, yield* framePoints(view));
  }

  private constructor(view: PointsView, workspace: Workspace, session: Session, frame: PointFrame) {
    this.view = view;
    this.workspace = workspace;
    const points = [
      session.upload('frame', frame.description, Usage.UNIFORM),
      session.upload('sources', frame.sources),
      session.upload('targets', frame.targets),
    ];
    const runs = cutRows(session, view, 4 * Math.max(view.dimensions, 1));
    const tiles = runs.map((run) => makeTile(session, view, run, points));
    this.frame = frame;
    this.passes = new Passes(session, view, tiles, { KEY_WORDS: 1, METRIC: view.metric });
  }

  *findMinima(cover: Cover | undefined, levels: BitLevel[]): Task<Minima> {
    const rows = new Float64Array(this.view.rows).fill(Infinity);
    const cols = new Float64Array(this.view.cols).fill(Infinity);
    yield* this.passes.roundTrip(this.requestMinima(cover, levels, { rows, cols }));
    return { rows, cols };
  }

  fillLevels(levels: BitLevel[]): Task {
    return this.passes.roundTrip(this.requestLevels(levels));
  }

  partitionSample(sample: Sample, range: Range, fractions: number[]): Task<Partition> {
    return gatherPartition(this.view, sample, range, fractions);
  }

  fillBand(band: Band): Task {
    return gatherCosts(this.view, band);
  }

  gather(pairs: CostedPairs): Task {
    return gatherCosts(this.view, pairs);
  }

  sieve(): Sieve {
    return denseSieve(this.view, this.workspace);
  }

  close(): void {
    this.passes.session.close();
  }

  private *requestMinima(cover: Cover | undefined, levels: BitLevel[], minima: Minima): Task {
    const upperBounds = yield* this.passes.minima('pointMinima', cover);
    yield* this.passes.pack('nearest', upperBounds, 1, (tile, [candidates]) =>
      this.settle(tile, candidates, (row, col, cost) => {
        minima.rows[row] = Math.min(minima.rows[row], cost);
        minima.cols[col] = Math.min(minima.cols[col], cost);
      }),
    );
    if (levels.length > 0) yield* this.requestLevels(levels);
  }

  private *requestLevels(levels: BitLevel[]): Task {
    const { passes, frame } = this;
    const scaled = levels.map(({ threshold }) => frame.scaleThreshold(threshold));
    // Spare places repeat a threshold, so that they raise no doubts of their own.
    const vector = new Float32Array(4).fill(scaled[0]);
    vector.set(scaled);
    const inputs = [passes.session.upload('thresholds', vector, Usage.UNIFORM)];
    yield* passes.pack('pointThreshold', inputs, 1 + levels.length, (tile, [doubts, ...planes]) => {
      levels.forEach(({ graph }, index) => graph.words.set(planes[index], tile.firstWord));
      return this.settle(tile, doubts, (row, col, cost) => {
        for (const { threshold, graph } of levels) {
          if (cost <= threshold) graph.words[row * graph.stride + (col >>> 5)] |= 1 << col;
        }
      });
    });
  }

  /** Computes the exact cost of each marked pair of a tile. */
  private *settle(
    tile: Tile,
    marks: Int32Array,
    take: (row: number, col: number, cost: number) => void,
  ): Task {
    const stride = wordsFor(this.view.cols);
    const pacer = new Pacer();
    for (let word = 0; word < marks.length; word++) {
      const bits = marks[word];
      if (bits === 0) continue;
      const row = tile.firstRow + Math.floor(word / stride);
      for (let rest = bits; rest !== 0; rest &= rest - 1) {
        const col = 32 * (word % stride) + lowestBit(rest);
        take(row, col, this.view.costAt(row, col));
      }
      if (pacer.isDue(countBits(bits) * this.view.stepsPerCost)) yield;
    }
  }
}
