const float64 = new Float64Array(1);
const float64Bits = new BigInt64Array(float64.buffer);
const float32 = new Float32Array(1);
const float32Bits = new Int32Array(float32.buffer);

/** The smallest float64 above `value`. */
export function nextUp(value: number): number {
  if (value === Infinity) return value;
  if (value === 0) return Number.MIN_VALUE;
  float64[0] = value;
  float64Bits[0] += value > 0 ? 1n : -1n;
  return float64[0];
}

/** The largest float64 below `value`. */
export function nextDown(value: number): number {
  return -nextUp(-value);
}

/** The largest float32 that is at most `value`: as a threshold, it admits the same float32 costs. */
export function floorToFloat32(value: number): number {
  float32[0] = value;
  // A negative value that rounds up to zero keeps its sign bit, so this steps it down too.
  if (float32[0] > value) float32Bits[0] += value > 0 ? -1 : 1;
  return float32[0];
}

/** The power of two that brings a magnitude to within a factor of two of 2^exponent, if one can. */
export function scaleTo(magnitude: number, exponent: number): number {
  return 2 ** Math.min(exponent - Math.ceil(Math.log2(magnitude)), 1000);
}
