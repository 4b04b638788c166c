import { unreadableBufferError, type BufferView } from '../costs/buffer.js';
import { badCostError, changedCostsError } from '../costs/checks.js';
import type { MatrixView } from '../costs/matrix.js';
import { denseSieve } from '../kernels/block.js';
import type { BitLevel, Sweeps } from '../kernels/sweeps.js';
import type { Workspace } from '../kernels/workspace.js';
import { wordBetween } from '../matching/bit-window.js';
import { Cover } from '../matching/cover.js';
import { countBits } from '../base/numeric/bits.js';
import type { Band, Minima, Partition, Range, Sieve } from '../kernels/contract.js';
import { toFixedFraction, type Sample } from '../kernels/sample.js';
import type { CostedPairs, Pairs } from '../base/pairs.js';
import { inRanges, type Task } from '../base/task.js';
import { BAD_KEY, costOfKey, keyAtLeast, keyAtMost } from './keys.js';
import { Passes } from './passes.js';
import { LANES } from './pipelines.js';
import type { Session } from './session.js';
import type { Tile } from './tiles.js';
import { Usage } from '../base/buffer-usage.js';

/** The threshold shader takes one vector of thresholds. */
const THRESHOLDS_PER_PASS = 4;
/** A key, a count and padding. */
const QUANTILE_WORDS = 4;
const WORDS_PER_RUN = 8;

/** The sweeps as shaders, for a matrix that is on the GPU. */
export class MatrixSweeps implements Sweeps {
  readonly mostLevels = THRESHOLDS_PER_PASS;
  private readonly workspace: Workspace;
  private readonly view: MatrixView | BufferView;
  private readonly session: Session;
  private readonly passes: Passes;

  constructor(
    view: MatrixView | BufferView,
    workspace: Workspace,
    session: Session,
    tiles: Tile[],
  ) {
    this.workspace = workspace;
    this.view = view;
    this.session = session;
    this.passes = new Passes(session, view, tiles, { KEY_WORDS: workspace.width / 4 });
  }

  sieve(): Sieve {
    if (this.view.form === 'buffer') throw unreadableBufferError('A search row by row');
    return denseSieve(this.view, this.workspace);
  }

  *findMinima(cover: Cover | undefined, levels: BitLevel[]): Task<Minima> {
    const minima = yield* this.uncheckedMinima(cover, levels);
    const badRow = minima.rows.findIndex(Number.isNaN);
    if (badRow >= 0) yield* this.rejectRow(badRow);
    return minima;
  }

  fillLevels(levels: BitLevel[]): Task {
    return this.passes.roundTrip(this.requestLevels(levels));
  }

  *partitionSample(sample: Sample, range: Range, fractions: number[]): Task<Partition> {
    const partition = { count: 0, quantiles: [] as number[] };
    const quantiles = this.findQuantiles(sample, range, fractions, (words) => {
      partition.count = words[2] * sample.weight;
      for (let start = 0; start < words.length && partition.count > 0; start += QUANTILE_WORDS) {
        partition.quantiles.push(costOfKey(words[start], words[start + 1], this.workspace.width));
      }
    });
    yield* this.passes.roundTrip(quantiles);
    return partition;
  }

  fillBand(band: Band, above: BitLevel, below: BitLevel | undefined): Task {
    return this.passes.roundTrip(this.requestBand(band, above, below));
  }

  gather(pairs: CostedPairs): Task {
    return this.passes.roundTrip(this.requestCosts(pairs));
  }

  close(): void {
    this.session.close();
  }

  /** A line with a bad cell has NaN as its minimum. */
  private *uncheckedMinima(cover: Cover | undefined, levels: BitLevel[]): Task<Minima> {
    const minima = {
      rows: new Float64Array(this.view.rows),
      cols: new Float64Array(this.view.cols),
    };
    yield* this.passes.roundTrip(this.requestMinima(cover, levels, minima));
    return minima;
  }

  private *requestMinima(cover: Cover | undefined, levels: BitLevel[], minima: Minima): Task {
    const [, rowKeys, colKeys] = yield* this.passes.minima('minima', cover);
    yield* this.session.download(rowKeys, (words) => this.readMinima(words, minima.rows));
    yield* this.session.download(colKeys, (words) => this.readMinima(words, minima.cols));
    if (levels.length > 0) yield* this.requestLevels(levels);
  }

  private readMinima(complements: Int32Array, minima: Float64Array): Task {
    const { width } = this.workspace;
    const keyWords = width / 4;
    return inRanges(minima.length, 4, (start, end) => {
      for (let line = start; line < end; line++) {
        const high = ~complements[keyWords * line];
        const low = ~complements[keyWords * line + keyWords - 1];
        if (high === BAD_KEY) minima[line] = NaN;
        else minima[line] = high === ~0 ? Infinity : costOfKey(high, low, width);
      }
    });
  }

  private *rejectRow(row: number): Task<never> {
    const { view } = this;
    if (view.form === 'matrix') {
      view.checkRows(row, row + 1);
      throw changedCostsError();
    }
    // With every other row covered, the column minima are this row's cells.
    const cover = new Cover(this.view.rows, this.view.cols);
    cover.rows.fill(1)[row] = 0;
    const col = (yield* this.uncheckedMinima(cover, [])).cols.findIndex(Number.isNaN);
    throw badCostError(`NaN or ${-view.sign * Infinity}`, view.sign, { row, col });
  }

  private *requestLevels(levels: BitLevel[]): Task {
    const keys = new Int32Array(2 * THRESHOLDS_PER_PASS);
    levels.forEach(({ threshold }, index) => {
      [keys[index], keys[THRESHOLDS_PER_PASS + index]] = keyAtMost(threshold, this.workspace.width);
    });
    const thresholds = this.session.upload('thresholds', keys, Usage.UNIFORM);
    yield* this.passes.pack('threshold', [thresholds], levels.length, (tile, planes) => {
      levels.forEach(({ graph }, index) => graph.words.set(planes[index], tile.firstWord));
    });
  }

  private *gatherKeys({ rows, cols }: Pairs): Task<GPUBuffer> {
    const { session, passes } = this;
    const keys = session.allocate('sample', 8 * rows.length);
    const pairs = [rows, cols].map((lines) => session.upload('sampled pairs', lines));
    const gather = yield* passes.compile('gather');
    for (const { bindings } of passes.tiles) {
      session.dispatch(gather, Math.ceil(rows.length / LANES), [bindings, [...pairs, keys]]);
    }
    return keys;
  }

  private *requestCosts(pairs: CostedPairs): Task {
    const { costs } = pairs;
    yield* this.session.download(yield* this.gatherKeys(pairs), (keys) =>
      inRanges(costs.length, 4, (start, end) => {
        for (let pair = start; pair < end; pair++) {
          costs[pair] = costOfKey(keys[2 * pair], keys[2 * pair + 1], this.workspace.width);
        }
      }),
    );
  }

  private *findQuantiles(
    sample: Sample,
    { low, high }: Range,
    fractions: number[],
    receive: (words: Int32Array) => void,
  ): Task {
    const { session, passes } = this;
    const { width } = this.workspace;
    const size = sample.rows.length;
    const keys = yield* this.gatherKeys(sample);

    const fixedFractions = fractions.map((fraction) => toFixedFraction(fraction, size));
    // The last word pads the request to the alignment of a key.
    const words = [...keyAtLeast(low, width), ...keyAtMost(high, width), ...fixedFractions, 0];
    const request = session.upload('partition request', Int32Array.from(words));
    const quantiles = session.allocate('quantiles', 4 * QUANTILE_WORDS * fractions.length);
    const partition = yield* passes.compile('partition');
    session.dispatch(partition, fractions.length, [[request, keys, quantiles]]);
    yield* session.download(quantiles, receive);
  }

  private *requestBand(band: Band, above: BitLevel, below: BitLevel | undefined): Task {
    const { session, passes } = this;
    const pipeline = yield* passes.compile('band', { WORDS_PER_RUN });
    session.stats.passes++;
    let listed = 0;
    for (const tile of passes.tiles) {
      const { bits, runStarts, count } = yield* markBand(tile, above, below);
      if (count === 0) continue;
      const marks = [session.upload('band bits', bits), session.upload('band runs', runStarts)];
      const keys = session.allocate('band', this.workspace.width * count);
      session.dispatch(pipeline, Math.ceil(bits.length / LANES), [tile.bindings, [...marks, keys]]);
      for (const buffer of marks) buffer.destroy();
      const costs = band.costs.subarray(listed, (listed += count));
      yield* session.download(keys, (words) => this.readCosts(words, costs));
    }
  }

  private readCosts(keys: Int32Array, costs: Float64Array): Task {
    const { width } = this.workspace;
    const keyWords = width / 4;
    return inRanges(costs.length, 4, (start, end) => {
      for (let pair = start; pair < end; pair++) {
        costs[pair] = costOfKey(keys[keyWords * pair], keys[keyWords * pair + keyWords - 1], width);
      }
    });
  }
}

/** A tile's part of the band as bits, with the number of its pairs before each run of words. */
function* markBand(
  { firstWord, wordCount }: Tile,
  above: BitLevel,
  below: BitLevel | undefined,
): Task<{ bits: Int32Array; runStarts: Int32Array; count: number }> {
  const bits = new Int32Array(wordCount);
  const runStarts = new Int32Array(Math.ceil(wordCount / WORDS_PER_RUN));
  let count = 0;
  yield* inRanges(wordCount, 2, (start, end) => {
    for (let word = start; word < end; word++) {
      if (word % WORDS_PER_RUN === 0) runStarts[word / WORDS_PER_RUN] = count;
      bits[word] = wordBetween(above.graph, below?.graph, firstWord + word);
      count += countBits(bits[word]);
    }
  });
  return { bits, runStarts, count };
}
