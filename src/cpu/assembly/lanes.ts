// AssemblyScript. What differs between float32 and float64 vectors, so each routine is written once.

export const VECTOR_BYTES: usize = 16;

/** The smallest lane. */
export function leastLane<T>(vector: v128): T {
  let least = v128.pmin<T>(vector, v128.shuffle<u64>(vector, vector, 1, 0));
  if (sizeof<T>() === 4) least = v128.pmin<T>(least, v128.shuffle<u32>(least, least, 1, 0, 3, 2));
  return v128.extract_lane<T>(least, 0);
}

/** All ones in the 32-bit lane of each of four costs that is within the limit. */
function fourWithin<T>(costs: usize, limit: v128): v128 {
  const first = v128.le<T>(v128.load(costs), limit);
  if (sizeof<T>() === 4) return first;
  return v128.shuffle<u32>(first, v128.le<T>(v128.load(costs, 16), limit), 0, 2, 4, 6);
}

/** One bit for each of sixteen costs, set if it is within the limit. */
export function sixteenWithin<T>(costs: usize, limit: v128): u32 {
  const step = 4 * sizeof<T>();
  const low = v128.narrow<i32>(fourWithin<T>(costs, limit), fourWithin<T>(costs + step, limit));
  const high = v128.narrow<i32>(
    fourWithin<T>(costs + 2 * step, limit),
    fourWithin<T>(costs + 3 * step, limit),
  );
  return v128.bitmask<i8>(v128.narrow<i16>(low, high));
}
