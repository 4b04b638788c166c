import { wordsFor } from '../base/numeric/bits.js';
import { Random } from '../base/numeric/random.js';
import type { CostedPairs } from '../base/pairs.js';
import { inRanges, type Task } from '../base/task.js';
import { isBadCost } from '../costs/checks.js';
import type { DenseView } from '../costs/view.js';
import type { Band, Minima, Partition, Range, Sieve } from '../kernels/contract.js';
import { gatherCosts } from '../kernels/gather.js';
import type { Sample } from '../kernels/sample.js';
import type { BitLevel, Ladder, Sweeps } from '../kernels/sweeps.js';
import type { Cover } from '../matching/cover.js';
import { blankPairs, mismatch, samplePairs, sampleSize } from './audit.js';
import { rungOf } from './keys.js';

/** The pairs that are checked after each sweep. */
const SAMPLE = 2048;

/** Sweeps on the GPU, with a sample of each result checked before the search builds on it. */
export class AuditedSweeps implements Sweeps {
  readonly mostPlanes: number;
  private readonly view: DenseView;
  private readonly sweeps: Sweeps;
  private readonly random = new Random(2);
  private readonly sampleSize: number;

  constructor(view: DenseView, sweeps: Sweeps) {
    this.mostPlanes = sweeps.mostPlanes!;
    this.view = view;
    this.sweeps = sweeps;
    this.sampleSize = sampleSize(view, SAMPLE);
  }

  *findMinima(cover: Cover | undefined, ladder?: Ladder): Task<Minima> {
    const minima = yield* this.sweeps.findMinima(cover, ladder);
    const sample = yield* samplePairs(this.view, cover, this.sampleSize, this.random);
    const isOverMinima = (cost: number, pair: number): boolean =>
      cost >= minima.rows[sample.rows[pair]] && cost >= minima.cols[sample.cols[pair]];
    if (!sample.costs.every(isOverMinima)) throw mismatch('minima');
    if (ladder) yield* this.auditLadder(ladder, sample);
    return minima;
  }

  *fillLadder(ladder: Ladder): Task {
    yield* this.sweeps.fillLadder!(ladder);
    const sample = yield* samplePairs(this.view, undefined, this.sampleSize, this.random);
    yield* this.auditLadder(ladder, sample);
  }

  *partitionSample(sample: Sample, range: Range, fractions: number[]): Task<Partition> {
    const partition = yield* this.sweeps.partitionSample(sample, range, fractions);
    const isInOrder = (cost: number, index: number, all: number[]): boolean =>
      cost >= (all[index - 1] ?? range.low) && cost <= range.high;
    if (!partition.quantiles.every(isInOrder)) throw mismatch('quantiles');
    return partition;
  }

  *fillBand(band: Band, above: BitLevel, below: BitLevel | undefined): Task {
    yield* this.sweeps.fillBand(band, above, below);
    const { rows, cols, costs } = band;
    const [low, high] = [below?.threshold ?? -Infinity, above.threshold];
    yield* inRanges(costs.length, 1, (start, end) => {
      for (let pair = start; pair < end; pair++) {
        if (!(costs[pair] > low && costs[pair] <= high)) throw mismatch('a band');
      }
    });

    const sample = blankPairs(Math.min(costs.length, this.sampleSize));
    const stretch = costs.length / sample.costs.length;
    const places = sample.rows.map((_, index) => (index + this.random.next()) * stretch);
    places.forEach((place, index) => {
      sample.rows[index] = rows[place];
      sample.cols[index] = cols[place];
    });
    yield* gatherCosts(this.view, sample);
    if (places.some((place, index) => costs[place] !== sample.costs[index])) {
      throw mismatch('a band');
    }
  }

  gather(pairs: CostedPairs): Task {
    return this.sweeps.gather(pairs);
  }

  sieve(): Sieve {
    return this.sweeps.sieve();
  }

  close(): void {
    this.sweeps.close?.();
  }

  private *auditLadder(ladder: Ladder, { rows, cols, costs }: CostedPairs): Task {
    const { view } = this;
    const stride = wordsFor(view.cols);
    const isOnItsRung = (cost: number, pair: number): boolean => {
      const [word, rung] = [rows[pair] * stride + (cols[pair] >>> 5), rungOf(cost, ladder)];
      return ladder.planes.every(
        (plane, bit) => ((plane[word] >>> cols[pair]) & 1) === ((rung >>> bit) & 1),
      );
    };
    // A bad cell has no rung. The minima find it, and the error names it.
    if (!costs.every((cost, pair) => isBadCost(cost) || isOnItsRung(cost, pair))) {
      throw mismatch('bit matrices');
    }

    // A bit past a row's end would lead the matcher to a column that is not there.
    const spareBits = -2 << (view.cols - 1);
    for (const plane of ladder.planes) {
      yield* inRanges(view.rows, 2, (start, end) => {
        for (let row = start; row < end; row++) {
          if (plane[(row + 1) * stride - 1] & spareBits) throw mismatch('bit matrices');
        }
      });
    }
  }
}
