/* The pairs that one bit graph has and a smaller one lacks. */
import { lowestBit } from '../base/numeric/bits.js';
import type { Random } from '../base/numeric/random.js';
import { inRanges, type Task } from '../base/task.js';
import type { BitGraph } from './bit-graph.js';
import type { Pairs } from '../base/pairs.js';
import { countBetween } from './graph.js';

export function wordBetween(above: BitGraph, below: BitGraph | undefined, index: number): number {
  return below ? above.words[index] & ~below.words[index] : above.words[index];
}

/** Gives the address of a row of `below`, or of a row of zeros if there is no such graph. */
function lackingRows(above: BitGraph, below: BitGraph | undefined): (row: number) => number {
  if (below) return (row) => below.addressOf(row);
  const { address } = above.colSet(0).clear();
  return () => address;
}

/** Gives the number of them in a row. */
function rowCounts(above: BitGraph, below: BitGraph | undefined): (row: number) => number {
  const [upperDegrees, lowerDegrees] = [above.degrees(), below?.degrees()];
  return (row) => upperDegrees[row] - (lowerDegrees?.[row] ?? 0);
}

/** Fills `pairs`, which must lie in the graphs' memory, with them row by row. */
export function listBetween(above: BitGraph, below: BitGraph | undefined, pairs: Pairs): Task {
  const countIn = rowCounts(above, below);
  const lacking = lackingRows(above, below);
  const { scans, stride } = above;
  let listed = 0;
  return inRanges(above.rows, stride, (firstRow, endRow) => {
    for (let row = firstRow; row < endRow; row++) {
      const count = countIn(row);
      if (count === 0) continue;
      const list = pairs.cols.byteOffset + 4 * listed;
      scans.listBitsBetween(above.addressOf(row), lacking(row), stride, list);
      pairs.rows.fill(row, listed, (listed += count));
    }
  });
}

/**
 * Fills `sample` from their list: a row from each of as many equal stretches, and there the first
 * pair from a random column on. That favours pairs after a gap, which is harmless in a pivot.
 */
export function sampleBetween(
  above: BitGraph,
  below: BitGraph | undefined,
  sample: Pairs,
  random: Random,
): Task {
  const countIn = rowCounts(above, below);
  const { stride } = above;
  const stretch = countBetween(above, below) / sample.rows.length;
  let row = 0;
  let rowStart = 0;
  return inRanges(sample.rows.length, stride, (start, end) => {
    for (let drawn = start; drawn < end; drawn++) {
      const wanted = Math.floor((drawn + random.next()) * stretch);
      while (row < above.rows - 1 && wanted >= rowStart + countIn(row)) rowStart += countIn(row++);
      const from = random.below(above.cols);
      sample.rows[drawn] = row;
      for (let step = 0, mask = -1 << from; step <= stride; step++, mask = -1) {
        const index = ((from >>> 5) + step) % stride;
        const word = wordBetween(above, below, row * stride + index) & mask;
        if (word === 0) continue;
        sample.cols[drawn] = 32 * index + lowestBit(word);
        break;
      }
    }
  });
}
