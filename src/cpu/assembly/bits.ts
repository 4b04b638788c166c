// AssemblyScript. Scans of bit matrices; ../../matching/bit-graph.ts says what each does.
import { VECTOR_BYTES } from './lanes';

export function nextCommonBit(row: usize, set: usize, from: u32, cols: u32): i32 {
  let offset: usize = (from >>> 6) << 3;
  const nearby = (load<u64>(row + offset) & load<u64>(set + offset)) >>> from;
  if (nearby) return from + <i32>ctz(nearby);

  const end: usize = (cols + 7) >>> 3;
  for (offset += 8; offset < end; offset += 2 * VECTOR_BYTES) {
    const first = v128.and(v128.load(row + offset), v128.load(set + offset));
    const second = v128.and(v128.load(row + offset, 16), v128.load(set + offset, 16));
    if (!v128.any_true(v128.or(first, second))) continue;
    const zero = v128.splat<u32>(0);
    const nonzeroBytes =
      v128.bitmask<i8>(v128.ne<i8>(first, zero)) |
      (v128.bitmask<i8>(v128.ne<i8>(second, zero)) << 16);
    offset += ctz(nonzeroBytes);
    return 8 * <i32>offset + ctz((<i32>load<u8>(row + offset)) & (<i32>load<u8>(set + offset)));
  }
  return -1;
}

export function countRowBits(bits: usize, rows: usize, stride: usize, counts: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    const end = bits + stride * 4;
    let count: u64 = 0;
    for (; bits + 8 <= end; bits += 8) count += popcnt(load<u64>(bits));
    if (bits < end) count += popcnt(load<u32>(bits));
    store<u32>(counts + row * 4, <u32>count);
    bits = end;
  }
}
