/* Finds equal points and equal lines of a matrix, which a tie-break need not tell apart. */
import { Random } from '../base/numeric/random.js';
import { inRanges, Pacer, type Task } from '../base/task.js';
import type { CpuView } from '../costs/view.js';
import { FREE } from '../matching/matching.js';
import { countUp, type Side } from './sides.js';

/** How many of a line's numbers go into its hash. */
const SAMPLES = 16;

const number = new Float64Array(1);
const words = new Int32Array(number.buffer);

export interface Twins {
  /** For each line, an equal one that stands for it, or itself. */
  readonly leaders: Int32Array;
  readonly distinct: number;
}

export function noTwins({ count }: Side): Twins {
  return { leaders: countUp(count), distinct: count };
}

/** May miss twins, which costs only time. */
export function* findTwins(view: CpuView, side: Side): Task<Twins> {
  if (view.form === 'sparse') return noTwins(side);
  const { count, tree, isRows } = side;
  const length = tree?.dimensions ?? (isRows ? view.cols : view.rows);
  const numberAt = (line: number, place: number): number => {
    if (tree) return tree.points[line * length + place];
    return isRows ? view.costAt(line, place) : view.costAt(place, line);
  };
  const random = new Random(1);
  const places = countUp(Math.min(length, SAMPLES));
  if (length > SAMPLES) places.forEach((_, index) => (places[index] = random.below(length)));

  const hashes = new Int32Array(count);
  yield* inRanges(count, 8 * places.length, (start, end) => {
    for (let line = start; line < end; line++) {
      for (const place of places) hashes[line] = mix(hashes[line], numberAt(line, place));
    }
  });

  const leaders = countUp(count);
  const shift = Math.clz32(count) - 1;
  const table = new Int32Array(2 ** (32 - shift)).fill(FREE);
  const pacer = new Pacer();
  let distinct = count;
  for (let line = 0; line < count; line++) {
    let slot = hashes[line] >>> shift;
    while (table[slot] !== FREE && hashes[table[slot]] !== hashes[line]) {
      slot = (slot + 1) % table.length;
    }
    const other = table[slot];
    let place = 0;
    if (other === FREE) table[slot] = line;
    else while (place < length && numberAt(line, place) === numberAt(other, place)) place++;
    if (other !== FREE && place === length) {
      leaders[line] = other;
      distinct--;
    }
    if (pacer.isDue(8 + 8 * place)) yield;
  }
  return { leaders, distinct };
}

function mix(hash: number, value: number): number {
  number[0] = value;
  const low = Math.imul(hash ^ (hash >>> 15) ^ words[0], 0x85ebca6b);
  return Math.imul(low ^ (low >>> 13) ^ words[1] ^ (words[1] >>> 16), 0xc2b2ae35);
}
