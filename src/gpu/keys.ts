/* The host's side of shaders/key.wgsl. */
import type { Width } from '../kernels/routines.js';
import { floorToFloat32 } from '../base/numeric/float.js';

export type Key = [high: number, low: number];

/** The high word of the key of NaN and -Infinity. */
export const BAD_KEY = 0;
const SIGN_BIT = 1 << 31;

const bytes = new DataView(new ArrayBuffer(8));

/** The key of the largest cost of this width that is at most `limit`. */
export function keyAtMost(limit: number, width: Width): Key {
  return keyOf(width === 4 ? floorToFloat32(limit) : limit, width);
}

/** The key of the smallest cost of this width that is at least `limit`. */
export function keyAtLeast(limit: number, width: Width): Key {
  return keyOf(width === 4 ? -floorToFloat32(-limit) : limit, width);
}

function keyOf(cost: number, width: Width): Key {
  if (width === 4) bytes.setFloat32(0, cost + 0);
  else bytes.setFloat64(0, cost + 0);
  const [high, low] = [bytes.getInt32(0), width === 4 ? 0 : bytes.getInt32(4)];
  return cost < 0 ? [~high, ~low] : [high | SIGN_BIT, low];
}

/** The cost that has this key. Float32 takes no notice of `low`. */
export function costOfKey(high: number, low: number, width: Width): number {
  const isNegative = (high & SIGN_BIT) === 0;
  bytes.setInt32(0, isNegative ? ~high : high ^ SIGN_BIT);
  bytes.setInt32(4, isNegative ? ~low : low);
  return width === 4 ? bytes.getFloat32(0) : bytes.getFloat64(0);
}
