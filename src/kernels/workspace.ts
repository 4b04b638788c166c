import type { FloatArray } from '../costs/matrix.js';
import type { FullView, Shape } from '../costs/view.js';
import { checkLimit } from '../base/limits.js';
import { BitGraph, type BitSpace } from '../matching/bit-graph.js';
import { COL_SET_COUNT, ColSet, colSetWords } from '../matching/graph.js';
import { wordsFor } from '../base/numeric/bits.js';
import type { Band, Level, Window } from './contract.js';
import { Layout } from './layout.js';
import { borrowMemory, MAX_MEMORY_BYTES, returnMemory, type Memory } from './memory.js';
import { OVERRUN_BYTES, type Routines, type Width } from './routines.js';

/** Costs pass through a block small enough to stay in the cache while every routine reads it. */
const BLOCK_BYTES = 2 ** 15;
/** A window's two planes, and those that one pass fills. */
const FEWEST_PLANES = 2 + 1;
const MOST_PLANES = 2 + 4;
const LONGEST_BAND = 2 ** 22;

/** Past this, another pass costs less than it saves. A band of 48 a row is always cheap. */
function bandLimitOf({ rows, cols }: Shape): number {
  const cells = rows * cols;
  const worthwhile = Math.max(cells / 56, 48 * Math.min(rows, cols));
  return Math.ceil(Math.min(worthwhile, cells / 4, LONGEST_BAND));
}

/** The working memory of one dense solve, on either back end. */
export class Workspace implements BitSpace {
  readonly rows: number;
  readonly cols: number;
  readonly width: Width;
  readonly scans: Routines;
  readonly blockRows: number;
  readonly block: FloatArray;
  readonly rowMinima: FloatArray;
  readonly colMinima: FloatArray;
  /** One number a column, and as many more as a routine may overrun. */
  readonly colLimits: FloatArray;
  readonly colList: Int32Array;
  /** One source's coordinates, and those of all the targets. */
  readonly source: Float64Array;
  readonly targets: Float64Array;
  readonly bandLimit: number;
  readonly levelsPerPass: number;
  private readonly bandRoom: Band;
  private readonly colSets: ColSet[];
  private readonly planes: { words: Int32Array; rowCounts: Int32Array }[];
  private readonly memory: Memory;

  constructor(shape: Shape, width: Width, dimensions = 0) {
    const { rows, cols } = shape;
    this.rows = rows;
    this.cols = cols;
    this.width = width;
    this.blockRows = Math.min(2 * Math.ceil(BLOCK_BYTES / (2 * width * cols)), rows);
    this.bandLimit = bandLimitOf(shape);

    const layout = new Layout();
    const Floats = width === 4 ? Float32Array : Float64Array;
    const block = layout.reserve<FloatArray>(Floats, this.blockRows * cols);
    const rowMinima = layout.reserve<FloatArray>(Floats, rows);
    const colMinima = layout.reserve<FloatArray>(Floats, cols);
    const colLimits = layout.reserve<FloatArray>(Floats, cols + OVERRUN_BYTES / width);
    const colList = layout.reserve(Int32Array, cols);
    const source = layout.reserve(Float64Array, dimensions);
    const targets = layout.reserve(Float64Array, dimensions * cols);
    const bandRows = layout.reserve(Int32Array, this.bandLimit);
    const bandCols = layout.reserve(Int32Array, this.bandLimit);
    const bandCosts = layout.reserve(Float64Array, this.bandLimit);
    const colSets = Array.from({ length: COL_SET_COUNT }, () =>
      layout.reserve(Int32Array, colSetWords(cols)),
    );
    const planeBytes = Layout.bytesFor(4 * rows * wordsFor(cols)) + Layout.bytesFor(4 * rows);
    const leastBytes = layout.bytes + FEWEST_PLANES * planeBytes;
    checkLimit(leastBytes, MAX_MEMORY_BYTES, 'bytes of working memory', 'Solve a smaller problem.');
    const planeCount = Math.min((MAX_MEMORY_BYTES - layout.bytes) / planeBytes, MOST_PLANES);
    const planes = Array.from({ length: Math.floor(planeCount) }, () => ({
      words: layout.reserve(Int32Array, rows * wordsFor(cols)),
      rowCounts: layout.reserve(Int32Array, rows),
    }));

    this.memory = borrowMemory(layout.bytes);
    const { buffer, routines } = this.memory;
    this.scans = routines;
    this.block = block(buffer);
    this.rowMinima = rowMinima(buffer);
    this.colMinima = colMinima(buffer);
    this.colLimits = colLimits(buffer);
    this.colList = colList(buffer);
    this.source = source(buffer);
    this.targets = targets(buffer);
    this.bandRoom = { rows: bandRows(buffer), cols: bandCols(buffer), costs: bandCosts(buffer) };
    this.colSets = colSets.map((words) => new ColSet(words(buffer), cols));
    this.planes = planes.map(({ words, rowCounts }) => ({
      words: words(buffer),
      rowCounts: rowCounts(buffer),
    }));
    this.levelsPerPass = planes.length - 2;
  }

  colSet(index: number): ColSet {
    return this.colSets[index];
  }

  /** A level for each threshold, with its bits still to be written, on planes that `keep` lacks. */
  blankLevels(thresholds: number[], keep: Window<BitGraph>): Level<BitGraph>[] {
    const kept = [keep.below?.graph.words, keep.above?.graph.words];
    const free = this.planes.filter(({ words }) => !kept.includes(words));
    return thresholds.map((threshold, index) => ({
      threshold,
      graph: new BitGraph(this, this.cols, free[index].words, free[index].rowCounts),
    }));
  }

  blankBand(length: number): Band {
    const { rows, cols, costs } = this.bandRoom;
    return {
      rows: rows.subarray(0, length),
      cols: cols.subarray(0, length),
      costs: costs.subarray(0, length),
    };
  }

  release(): void {
    returnMemory(this.memory);
  }
}

export function openWorkspace(view: FullView): Workspace {
  if (view.form !== 'points') {
    return new Workspace(view, view.form === 'matrix' ? view.bytesPerCost() : 4);
  }
  const workspace = new Workspace(view, 8, view.dimensions);
  workspace.targets.set(view.targets);
  return workspace;
}
