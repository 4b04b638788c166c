import { inRanges, type Task } from '../base/task.js';
import { SparseView } from '../costs/sparse.js';
import type { Cover } from '../matching/cover.js';
import { Matching } from '../matching/matching.js';

/**
 * Improves a largest assignment of a sparse problem, given a smallest cover. Every largest assignment
 * has one end of each pair in the cover, and uses all of it. So `improve` gets a problem with the
 * cover's lines as its rows, where no row is idle.
 */
export function* throughCover(
  view: SparseView,
  cover: Cover,
  { rowToCol, size }: Matching,
  improve: (view: SparseView, matching: Matching) => Task<Matching>,
): Task<Matching> {
  const { rows, cols, rowStarts } = view;
  const { length } = view.values;
  // Lines are numbered rows first, and placed with the cover's first.
  const [lines, places] = [new Int32Array(rows + cols), new Int32Array(rows + cols)];
  for (let line = 0, inside = 0, outside = size; line < rows + cols; line++) {
    const isCovered = line < rows ? cover.rows[line] : cover.cols[line - rows];
    lines[(places[line] = isCovered ? inside++ : outside++)] = line;
  }
  const [rowIndices, colIndices] = [new Int32Array(length), new Int32Array(length)];
  const values = new Float64Array(length);
  const known = new Matching(size, rows + cols - size);
  let count = 0;
  yield* inRanges(rows, 8 * view.stepsPerCost, (firstRow, endRow) => {
    for (let row = firstRow; row < endRow; row++) {
      for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
        const col = view.colOf(entry);
        if (cover.rows[row] === cover.cols[col]) continue;
        rowIndices[count] = Math.min(places[row], places[rows + col]);
        colIndices[count] = Math.max(places[row], places[rows + col]) - size;
        if (rowToCol[row] === col) known.pair(rowIndices[count], colIndices[count]);
        values[count++] = view.costOf(entry);
      }
    }
  });
  known.size = size;
  const entries = {
    rows: size,
    cols: rows + cols - size,
    rowIndices: rowIndices.subarray(0, count),
    colIndices: colIndices.subarray(0, count),
    values: values.subarray(0, count),
  };
  const best = yield* improve(yield* SparseView.read(entries, 1), known);
  const matching = new Matching(rows, cols);
  matching.size = size;
  for (let place = 0; place < size; place++) {
    const [line, other] = [lines[place], lines[size + best.rowToCol[place]]];
    matching.pair(Math.min(line, other), Math.max(line, other) - rows);
  }
  return matching;
}
