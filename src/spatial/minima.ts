import { select } from '../base/numeric/select.js';
import { Pacer, type Task } from '../base/task.js';
import { HIDDEN, NONE, STEPS_PER_TEST, type Finder } from './finder.js';
import type { PointTree } from './tree.js';

/** The lines are taken in sweeps, each this much denser, so that the first ones are a fair sample. */
const SWEEP_BITS = 4;
const FIRST_STEP = 1 << (4 * SWEEP_BITS);

export interface Side {
  readonly tree: PointTree;
  readonly isCovered: Uint8Array;
  /** If absent, each line weighs 1. */
  readonly weights?: Int32Array;
}

/**
 * The least cost from each uncovered line of a side to an uncovered point of the finder's. Only the
 * minimum at `rank` matters, so a line that cannot be it gets a smaller number, which is cheap.
 */
export function* rankedMinima(
  { tree, isCovered, weights }: Side,
  finder: Finder,
  isOtherCovered: Uint8Array,
  rank: number,
): Task<Float64Array> {
  const { ball, tree: others } = finder;
  yield* finder.labelAll((position) => HIDDEN * isOtherCovered[others.lines[position]]);
  let weight = 0;
  for (let line = 0; line < tree.count; line++)
    if (!isCovered[line]) weight += weights?.[line] ?? 1;

  const clamp = new Clamp(Math.min(rank + 1, tree.count), Math.min(weight - rank, tree.count));
  const minima = new Float64Array(tree.count).fill(Infinity);
  const pacer = new Pacer();
  let previous = NONE;
  let aim = 0;
  let minimum = Infinity;
  for (let step = FIRST_STEP; step > 0; step >>= SWEEP_BITS) {
    const earlierBits = (step << SWEEP_BITS) - 1;
    for (let position = 0; position < tree.count; position += step) {
      const line = tree.lines[position];
      const testsBefore = finder.tests;
      if (!isCovered[line] && (step === FIRST_STEP || position & earlierBits)) {
        if (previous === NONE || !tree.areEqual(position, previous)) {
          ball.placeAt(tree, position);
          const found = finder.cheapest(aim, clamp.floor, clamp.cap);
          if (found !== NONE) aim = found;
          minimum = found === NONE ? clamp.cap : ball.costTo(found);
          if (minimum <= clamp.floor) minimum = -Infinity;
          previous = position;
        }
        minima[line] = minimum;
        clamp.add(minimum);
      }
      if (pacer.isDue(STEPS_PER_TEST * (1 + finder.tests - testsBefore))) yield;
    }
  }
  return minima;
}

/** Closes in on a stream's value that is so many from the bottom and the top, from the nearer end. */
class Clamp {
  private readonly direction: 1 | -1;
  private readonly kept: Float64Array;
  private length = 0;
  private edge = Infinity;

  constructor(fromBottom: number, fromTop: number) {
    this.direction = fromTop < fromBottom ? -1 : 1;
    this.kept = new Float64Array(2 * Math.max(1, Math.min(fromBottom, fromTop)));
  }

  get floor(): number {
    return this.direction < 0 ? -this.edge : -Infinity;
  }

  get cap(): number {
    return this.direction > 0 ? this.edge : Infinity;
  }

  add(value: number): void {
    const { kept } = this;
    if (this.direction * value >= this.edge) return;
    kept[this.length++] = this.direction * value;
    if (this.length < kept.length) return;
    this.length = kept.length / 2;
    this.edge = select(kept, this.length - 1);
  }
}
