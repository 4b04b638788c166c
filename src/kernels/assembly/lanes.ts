// AssemblyScript. What differs between float32 and float64 vectors, so each routine is written once.

export const VECTOR_BYTES: usize = 16;

/** The smallest lane. */
export function leastLane<T>(vector: v128): T {
  let least = v128.pmin<T>(vector, v128.shuffle<u64>(vector, vector, 1, 0));
  if (sizeof<T>() === 4) least = v128.pmin<T>(least, v128.shuffle<u32>(least, least, 1, 0, 3, 2));
  return v128.extract_lane<T>(least, 0);
}

/** One bit for each lane of a mask. */
export function laneBits<T>(mask: v128): u32 {
  return sizeof<T>() === 4 ? v128.bitmask<i32>(mask) : v128.bitmask<i64>(mask);
}

/** Narrows the masks of two vectors of float64 to one of 32-bit lanes. */
function joinMasks(first: v128, second: v128): v128 {
  return v128.shuffle<u32>(first, second, 0, 2, 4, 6);
}

/** One bit for each of sixteen costs, set if it is within the limit. */
export function sixteenWithin<T>(costs: usize, limit: v128): u32 {
  // Offsets are spelled out, as only constants become part of a load instruction.
  let a = v128.le<T>(v128.load(costs), limit);
  let b = v128.le<T>(v128.load(costs, 16), limit);
  let c = v128.le<T>(v128.load(costs, 32), limit);
  let d = v128.le<T>(v128.load(costs, 48), limit);
  if (sizeof<T>() === 8) {
    a = joinMasks(a, b);
    b = joinMasks(c, d);
    c = joinMasks(v128.le<T>(v128.load(costs, 64), limit), v128.le<T>(v128.load(costs, 80), limit));
    d = joinMasks(
      v128.le<T>(v128.load(costs, 96), limit),
      v128.le<T>(v128.load(costs, 112), limit),
    );
  }
  return v128.bitmask<i8>(v128.narrow<i16>(v128.narrow<i32>(a, b), v128.narrow<i32>(c, d)));
}

/** Sixteen costs, added up into one vector. */
export function sumOfSixteen<T>(costs: usize): v128 {
  const front = v128.add<T>(
    v128.add<T>(v128.load(costs), v128.load(costs, 16)),
    v128.add<T>(v128.load(costs, 32), v128.load(costs, 48)),
  );
  if (sizeof<T>() === 4) return front;
  const back = v128.add<T>(
    v128.add<T>(v128.load(costs, 64), v128.load(costs, 80)),
    v128.add<T>(v128.load(costs, 96), v128.load(costs, 112)),
  );
  return v128.add<T>(front, back);
}
