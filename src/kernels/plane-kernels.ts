import type { BitGraph } from '../matching/bit-graph.js';
import { listBetween } from '../matching/bit-window.js';
import type { Cover } from '../matching/cover.js';
import { countBetween } from '../matching/graph.js';
import { Random } from '../base/numeric/random.js';
import type {
  Band,
  Kernels,
  Level,
  Minima,
  Partition,
  Range,
  Sieve,
  Survey,
  Window,
} from './contract.js';
import { drawSample, type Sample } from './sample.js';
import type { Task } from '../base/task.js';
import type { Workspace } from './workspace.js';

export type BitLevel = Level<BitGraph>;

/** The part of the dense kernels that reads no cost, and is the same on both back ends. */
export abstract class PlaneKernels implements Kernels<BitGraph> {
  readonly rows: number;
  readonly cols: number;
  readonly pairCount: number;
  readonly bandLimit: number;
  readonly levelsPerPass: number;
  protected readonly workspace: Workspace;
  private readonly random = new Random(1);

  constructor(workspace: Workspace, mostLevels = Infinity) {
    this.workspace = workspace;
    this.rows = workspace.rows;
    this.cols = workspace.cols;
    this.pairCount = workspace.rows * workspace.cols;
    this.bandLimit = workspace.bandLimit;
    this.levelsPerPass = Math.min(workspace.levelsPerPass, mostLevels);
  }

  *survey(thresholds: number[]): Task<Survey<BitGraph>> {
    const levels = this.workspace.blankLevels(thresholds, {});
    return { minima: yield* this.findMinima(undefined, levels), levels };
  }

  minima(cover: Cover): Task<Minima> {
    return this.findMinima(cover, []);
  }

  *threshold(thresholds: number[], keep: Window<BitGraph>): Task<BitLevel[]> {
    const levels = this.workspace.blankLevels(thresholds, keep);
    yield* this.fillLevels(levels);
    return levels;
  }

  *partition(window: Window<BitGraph>, range: Range, fractions: number[]): Task<Partition> {
    const sample = yield* drawSample(this, window, this.random);
    return yield* this.partitionSample(sample, range, fractions);
  }

  *band(above: BitLevel, below: BitLevel | undefined): Task<Band> {
    const band = this.workspace.blankBand(countBetween(above.graph, below?.graph));
    yield* listBetween(above.graph, below?.graph, band);
    yield* this.fillBand(band, above, below);
    return band;
  }

  abstract sieve(): Sieve;
  /** Also checks the cells and writes the levels' bits. */
  protected abstract findMinima(cover: Cover | undefined, levels: BitLevel[]): Task<Minima>;
  protected abstract fillLevels(levels: BitLevel[]): Task;
  protected abstract partitionSample(
    sample: Sample,
    range: Range,
    fractions: number[],
  ): Task<Partition>;
  /** Writes the costs of a band whose pairs are listed. */
  protected abstract fillBand(band: Band, above: BitLevel, below: BitLevel | undefined): Task;
}
