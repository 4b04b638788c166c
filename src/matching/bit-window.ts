/* The pairs that one bit graph has and a smaller one lacks. */
import { countBits, lowestBit } from '../numeric/bits.js';
import type { Random } from '../numeric/random.js';
import { inRanges, Pacer, type Task } from '../task.js';
import type { BitGraph } from './bit-graph.js';
import { countPairs, type Pairs } from './graph.js';

export function countBetween(above: BitGraph, below: BitGraph | undefined): number {
  return Math.max(0, countPairs(above) - (below ? countPairs(below) : 0));
}

export function wordBetween(above: BitGraph, below: BitGraph | undefined, index: number): number {
  return below ? above.words[index] & ~below.words[index] : above.words[index];
}

/** Fills `pairs` with them, row by row. */
export function* listBetween(above: BitGraph, below: BitGraph | undefined, pairs: Pairs): Task {
  let count = 0;
  yield* inRanges(above.rows, 4 * above.stride, (firstRow, endRow) => {
    for (let row = firstRow; row < endRow; row++) count = listRow(above, below, row, pairs, count);
  });
}

function listRow(
  above: BitGraph,
  below: BitGraph | undefined,
  row: number,
  { rows, cols }: Pairs,
  count: number,
): number {
  const { stride } = above;
  for (let index = 0; index < stride; index++) {
    for (let word = wordBetween(above, below, row * stride + index); word; word &= word - 1) {
      rows[count] = row;
      cols[count++] = 32 * index + lowestBit(word);
    }
  }
  return count;
}

/** Fills `sample` with one pair drawn from each of as many equal stretches of their list. */
export function* sampleBetween(
  above: BitGraph,
  below: BitGraph | undefined,
  sample: Pairs,
  random: Random,
): Task {
  const { stride } = above;
  const [upperDegrees, lowerDegrees] = [above.degrees(), below?.degrees()];
  const stretch = countBetween(above, below) / sample.rows.length;
  const pacer = new Pacer();
  let drawn = 0;
  let wanted = Math.floor(random.next() * stretch);
  for (let row = 0, passed = 0; row < above.rows && drawn < sample.rows.length; row++) {
    const rowEnd = passed + upperDegrees[row] - (lowerDegrees?.[row] ?? 0);
    for (let index = 0; index < stride && wanted < rowEnd; index++) {
      const word = wordBetween(above, below, row * stride + index);
      const wordEnd = passed + countBits(word);
      for (; wanted < wordEnd; wanted = Math.floor((++drawn + random.next()) * stretch)) {
        sample.rows[drawn] = row;
        sample.cols[drawn] = 32 * index + nthBit(word, wanted - passed);
      }
      passed = wordEnd;
    }
    passed = rowEnd;
    if (pacer.isDue(stride)) yield;
  }
}

function nthBit(word: number, skipped: number): number {
  for (; skipped > 0; skipped--) word &= word - 1;
  return lowestBit(word);
}
