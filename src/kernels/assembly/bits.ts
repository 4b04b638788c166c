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

/** Sixty-four bits that `row` has and `lacking` has not, with none from past the row's end. */
function bitsBetween(row: usize, lacking: usize, offset: usize, rowBytes: usize): u64 {
  const bits = load<u64>(row + offset) & ~load<u64>(lacking + offset);
  return offset + 8 <= rowBytes ? bits : bits & u32.MAX_VALUE;
}

export function listBitsBetween(row: usize, lacking: usize, stride: usize, list: usize): usize {
  const start = list;
  for (let offset: usize = 0; offset < stride * 4; offset += 8) {
    let bits = inline.always(bitsBetween(row, lacking, offset, stride * 4));
    const firstCol = <u32>offset * 8;
    const end = list + <usize>popcnt(bits) * 4;
    // Two a step, needed or not, which makes the loop's length predictable. Extras are overwritten.
    do {
      store<u32>(list, firstCol + <u32>ctz(bits));
      bits &= bits - 1;
      store<u32>(list, firstCol + <u32>ctz(bits), 4);
      bits &= bits - 1;
      list += 8;
    } while (bits);
    list = end;
  }
  return (list - start) / 4;
}

export function lastCommonBit(row: usize, set: usize, last: u32): i32 {
  let offset: usize = (last >>> 6) << 3;
  const nearby = (load<u64>(row + offset) & load<u64>(set + offset)) << (63 - (last & 63));
  if (nearby) return last - <i32>clz(nearby);

  for (; offset >= 2 * VECTOR_BYTES; offset -= 2 * VECTOR_BYTES) {
    if (inline.always(haveCommonBit(row + offset - 32, set + offset - 32))) break;
  }
  while (offset > 0) {
    offset -= 8;
    const common = load<u64>(row + offset) & load<u64>(set + offset);
    if (common) return <i32>offset * 8 + 63 - <i32>clz(common);
  }
  return -1;
}

/** Looks at two vectors' worth of bits. */
function haveCommonBit(row: usize, set: usize): bool {
  const first = v128.and(v128.load(row), v128.load(set));
  return v128.any_true(v128.or(first, v128.and(v128.load(row, 16), v128.load(set, 16))));
}

export function leastCommonBit(
  row: usize,
  set: usize,
  cols: u32,
  digits: usize,
  digitCount: usize,
  setBytes: usize,
): i32 {
  const rowBytes: usize = (cols + 7) >>> 3;
  const scratch = digits + digitCount * setBytes;
  // Each digit, from the highest, keeps the candidates that have 0 there, unless none has.
  for (let digit = scratch, kept = scratch; digit > digits;) {
    digit -= setBytes;
    let any = v128.splat<u32>(0);
    for (let offset: usize = 0; offset < rowBytes; offset += 2 * VECTOR_BYTES) {
      const first = v128.and(v128.load(row + offset), v128.load(set + offset));
      const second = v128.and(v128.load(row + offset, 16), v128.load(set + offset, 16));
      const firstKept = v128.andnot(first, v128.load(digit + offset));
      const secondKept = v128.andnot(second, v128.load(digit + offset, 16));
      v128.store(kept + offset, firstKept);
      v128.store(kept + offset, secondKept, 16);
      any = v128.or(any, v128.or(firstKept, secondKept));
    }
    if (!v128.any_true(any)) continue;
    row = set = kept;
    kept = kept === scratch ? scratch + setBytes : scratch;
  }
  return nextCommonBit(row, set, 0, cols);
}
