import type { VerifyOptions } from 'lbap';
import { sumOf } from '../page/crowd.js';

/** What the options ask of one problem, with the defaults filled in. */
export interface Terms {
  rows: number;
  /** One for each column. */
  capacity: number[];
  /** The most pairs that the lines have room for. */
  fullSize: number;
  size: number;
  costLimit: number | undefined;
  /** Times this, a lesser cost is always better. */
  sign: 1 | -1;
}

export function termsOf(shape: { rows: number; cols: number }, options: VerifyOptions): Terms {
  const { rows, cols } = shape;
  const { capacity: given = 1, costLimit, maximize } = options;
  const capacity = typeof given === 'number' ? Array<number>(cols).fill(given) : [...given];
  const fullSize = Math.min(rows, sumOf(capacity));
  const { size = fullSize } = options;
  return { rows, capacity, fullSize, size, costLimit, sign: maximize ? -1 : 1 };
}
