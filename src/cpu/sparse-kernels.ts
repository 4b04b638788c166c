import type { SparseView } from '../costs/sparse.js';
import type { Cover } from '../matching/cover.js';
import { countBetween } from '../matching/graph.js';
import { ListGraph } from '../matching/list-graph.js';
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
} from '../kernels/contract.js';
import { gatherCosts } from '../kernels/gather.js';
import { partitionCosts, sampleSizeFor } from '../kernels/sample.js';
import type { CostedPairs } from '../base/pairs.js';
import { Pacer, type Task } from '../base/task.js';
import type { Stats } from '../base/types.js';

/** The kernels on a list of entries: time and memory follow the entries, never the cells. */
export class SparseKernels implements Kernels {
  readonly rows: number;
  readonly cols: number;
  readonly pairCount: number;
  readonly bandLimit: number;
  readonly levelsPerPass = 2;
  private readonly view: SparseView;
  private readonly stats: Stats;
  private readonly random = new Random(1);

  constructor(view: SparseView, stats: Stats) {
    this.view = view;
    this.stats = stats;
    this.rows = view.rows;
    this.cols = view.cols;
    this.pairCount = this.bandLimit = view.entryCosts.length;
  }

  *survey(thresholds: number[]): Task<Survey> {
    return { minima: yield* this.minima(), levels: yield* this.threshold(thresholds) };
  }

  *minima(cover?: Cover): Task<Minima> {
    const { entryCols, entryCosts } = this.view;
    const rows = new Float64Array(this.rows).fill(Infinity);
    const cols = new Float64Array(this.cols).fill(Infinity);
    yield* this.eachRow((row, start, end) => {
      if (cover?.rows[row]) return;
      for (let entry = start; entry < end; entry++) {
        const col = entryCols[entry];
        if (cover?.cols[col]) continue;
        rows[row] = Math.min(rows[row], entryCosts[entry]);
        cols[col] = Math.min(cols[col], entryCosts[entry]);
      }
    });
    return { rows, cols };
  }

  *threshold(thresholds: number[]): Task<Level[]> {
    const { rowStarts, entryCols, entryCosts } = this.view;
    const levels: Level[] = [];
    for (const threshold of thresholds) {
      const graph = new ListGraph(this.cols, rowStarts);
      yield* this.eachRow((row, start, end) => {
        for (let entry = start; entry < end; entry++) {
          if (entryCosts[entry] <= threshold) graph.link(row, entryCols[entry]);
        }
      });
      levels.push({ threshold, graph });
    }
    return levels;
  }

  *partition(_window: Window, range: Range, fractions: number[]): Task<Partition> {
    const { pairCount, random, view } = this;
    const sample = new Float64Array(sampleSizeFor(pairCount));
    for (let index = 0; index < sample.length; index++) {
      sample[index] = view.entryCosts[random.below(pairCount)];
    }
    yield;
    return partitionCosts(sample, pairCount / sample.length, range, fractions);
  }

  *band(above: Level, below: Level | undefined): Task<Band> {
    const { entryCols, entryCosts } = this.view;
    const floor = below?.threshold ?? -Infinity;
    const length = countBetween(above.graph, below?.graph);
    const rows = new Int32Array(length);
    const cols = new Int32Array(length);
    const costs = new Float64Array(length);
    let count = 0;
    yield* this.eachRow((row, start, end) => {
      for (let entry = start; entry < end; entry++) {
        if (entryCosts[entry] <= floor || entryCosts[entry] > above.threshold) continue;
        rows[count] = row;
        cols[count] = entryCols[entry];
        costs[count++] = entryCosts[entry];
      }
    });
    return { rows, cols, costs };
  }

  gather(pairs: CostedPairs): Task {
    return gatherCosts(this.view, pairs);
  }

  sieve(): Sieve {
    const { rowStarts, entryCols, entryCosts } = this.view;
    const limits = new Float64Array(this.cols).fill(Infinity);
    return {
      limits,
      scan(row, bound, visit) {
        for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
          const col = entryCols[entry];
          if (entryCosts[entry] < Math.min(limits[col], bound)) visit(row, col, entryCosts[entry]);
        }
        return 1 + rowStarts[row + 1] - rowStarts[row];
      },
    };
  }

  close(): void {}

  private *eachRow(work: (row: number, start: number, end: number) => void): Task {
    const { rowStarts } = this.view;
    const pacer = new Pacer();
    this.stats.passes++;
    for (let row = 0; row < this.rows; row++) {
      work(row, rowStarts[row], rowStarts[row + 1]);
      if (pacer.isDue(1 + rowStarts[row + 1] - rowStarts[row])) yield;
    }
  }
}
