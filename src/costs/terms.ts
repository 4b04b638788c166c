import type { VerifyOptions } from '../base/types.js';
import type { Shape, Sign } from './view.js';

/** What the options ask of an assignment, for one view. */
export interface Terms {
  /** How many rows each column may take, cut down to the number of rows. If absent, one each. */
  readonly capacity: Int32Array | undefined;
  /** The most pairs that the lines have room for, whatever the costs. */
  readonly fullSize: number;
  /** The number of pairs wanted. It may be more than `fullSize`. */
  readonly size: number;
  /** The worst cost that is allowed, in the view's sign. It is below `Infinity`. */
  readonly limit: number;
}

export function readTerms(view: Shape & { sign: Sign }, options: VerifyOptions): Terms {
  const capacity = readCapacity(view, options.capacity);
  const room = capacity?.reduce((total, each) => total + each, 0) ?? view.cols;
  const fullSize = Math.min(view.rows, room);
  const { size = fullSize, costLimit = view.sign * Infinity } = options;
  const limit = Math.min(view.sign * costLimit + 0, Number.MAX_VALUE);
  return { capacity, fullSize, size: size + 0, limit };
}

function readCapacity(
  { rows, cols }: Shape,
  capacity: VerifyOptions['capacity'],
): Int32Array | undefined {
  if (capacity === undefined) return undefined;
  if (typeof capacity === 'number') return new Int32Array(cols).fill(Math.min(capacity, rows));
  // With no rows, an array of rows cannot show how many columns there are.
  if (capacity.length !== cols && rows + cols > 0) {
    throw new TypeError(
      `The option capacity has ${capacity.length} items, but the costs have ${cols} columns. ` +
        `Give one for each column, or one number for all.`,
    );
  }
  return new Int32Array(cols).map((_, col) => Math.min(capacity[col], rows));
}
