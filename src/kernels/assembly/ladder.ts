// AssemblyScript. From costs to rungs, planes and bit matrices; ../routines.ts says what each does.
import { sixteenWithin, VECTOR_BYTES } from './lanes';

/** Four costs, moved and scaled, as float32. */
function scaled<T>(costs: usize, origin: v128, scale: v128): v128 {
  const first = v128.mul<T>(v128.sub<T>(v128.load(costs), origin), scale);
  if (sizeof<T>() === 4) return first;
  const second = v128.mul<T>(v128.sub<T>(v128.load(costs, 16), origin), scale);
  return v128.shuffle<u64>(f32x4.demote_f64x2_zero(first), f32x4.demote_f64x2_zero(second), 0, 2);
}

function eightSteps<T>(costs: usize, origin: v128, scale: v128, shift: i32): v128 {
  const first = inline.always(scaled<T>(costs, origin, scale));
  const second = inline.always(scaled<T>(costs + 4 * sizeof<T>(), origin, scale));
  return v128.narrow<i32>(v128.shr<i32>(first, shift), v128.shr<i32>(second, shift));
}

export function gridRungs<T>(
  costs: usize,
  count: usize,
  origin: T,
  scale: T,
  shift: i32,
  top: i32,
  rungs: usize,
): void {
  const origins = v128.splat<T>(origin);
  const scales = v128.splat<T>(scale);
  const start = i16x8.splat(<i16>((reinterpret<i32>(<f32>1) >> shift) - 1));
  const tops = i8x16.splat(<i8>top);
  const flip = i8x16.splat(<i8>(scale > 0 ? top : 0));
  for (const end = rungs + count; rungs < end; rungs += 16, costs += 16 * sizeof<T>()) {
    const first = inline.always(eightSteps<T>(costs, origins, scales, shift));
    const second = inline.always(eightSteps<T>(costs + 8 * sizeof<T>(), origins, scales, shift));
    const steps = v128.narrow<u16>(i16x8.sub_sat_s(first, start), i16x8.sub_sat_s(second, start));
    v128.store(rungs, v128.xor(i8x16.min_u(steps, tops), flip));
  }
}

export function raiseRungs<T>(costs: usize, count: usize, limit: T, rungs: usize): void {
  const limits = v128.splat<T>(limit);
  for (const end = rungs + count; rungs < end; rungs += 16, costs += 16 * sizeof<T>()) {
    v128.store(rungs, i8x16.sub(v128.load(rungs), inline.always(sixteenWithin<T>(costs, limits))));
  }
}

export function writePlane(rungs: usize, rows: usize, cols: usize, plane: i32, bits: usize): void {
  const lastWordMask = u32.MAX_VALUE >>> (-(<u32>cols) & 31);
  const rowBytes = 4 * ((cols + 31) >>> 5);
  const shift = 7 - plane;
  for (const end = rungs + rows * cols; rungs < end; rungs += cols, bits += rowBytes) {
    for (let at = rungs, word = bits; word < bits + rowBytes; at += 64, word += 8) {
      store<u16>(word, i8x16.bitmask(i16x8.shl(v128.load(at), shift)));
      store<u16>(word, i8x16.bitmask(i16x8.shl(v128.load(at, 16), shift)), 2);
      store<u16>(word, i8x16.bitmask(i16x8.shl(v128.load(at, 32), shift)), 4);
      store<u16>(word, i8x16.bitmask(i16x8.shl(v128.load(at, 48), shift)), 6);
    }
    store<u32>(bits + rowBytes - 4, load<u32>(bits + rowBytes - 4) & lastWordMask);
  }
}

export function unpack(
  planes: usize,
  planeBytes: usize,
  planeCount: i32,
  rung: i32,
  words: usize,
  bits: usize,
): void {
  const lowest = ctz(rung);
  for (let offset: usize = 0; offset < 4 * words; offset += 2 * VECTOR_BYTES) {
    let at = planes + lowest * planeBytes + offset;
    let first = v128.load(at);
    let second = v128.load(at, 16);
    for (let plane = lowest + 1; plane < planeCount; plane++) {
      at += planeBytes;
      if ((rung >> plane) & 1) {
        first = v128.and(first, v128.load(at));
        second = v128.and(second, v128.load(at, 16));
      } else {
        first = v128.or(first, v128.load(at));
        second = v128.or(second, v128.load(at, 16));
      }
    }
    v128.store(bits + offset, first);
    v128.store(bits + offset, second, 16);
  }
}
