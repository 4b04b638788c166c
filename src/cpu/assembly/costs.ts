// AssemblyScript. Routines on a block of rows; ../routines.ts says what each does.
import { leastLane, sixteenWithin, VECTOR_BYTES } from './lanes';

export function negate<T>(costs: usize, count: usize): void {
  for (let at = costs, end = costs + count * sizeof<T>(); at < end; at += VECTOR_BYTES) {
    v128.store(at, v128.neg<T>(v128.load(at)));
  }
}

export function raise<T>(costs: usize, rows: usize, cols: usize, floors: usize): void {
  const rowBytes = cols * sizeof<T>();
  for (let row = costs, end = costs + rows * rowBytes; row < end; row += rowBytes) {
    for (let offset: usize = 0; offset < rowBytes; offset += VECTOR_BYTES) {
      v128.store(row + offset, v128.pmax<T>(v128.load(row + offset), v128.load(floors + offset)));
    }
  }
}

export function minima<T>(
  costs: usize,
  rows: usize,
  cols: usize,
  rowMinima: usize,
  colMinima: usize,
): bool {
  const rowBytes = cols * sizeof<T>();
  const pairedBytes = rowBytes & ~(2 * VECTOR_BYTES - 1);
  let hasNaN = v128.splat<u32>(0);
  let isSound = true;
  for (let row: usize = 0; row < rows; row++, costs += rowBytes) {
    // Two vectors a step, as each minimum must wait for the one before.
    let leastOfPairs = v128.splat<T>(<T>Infinity);
    for (let offset: usize = 0; offset < pairedBytes; offset += 2 * VECTOR_BYTES) {
      const first = v128.load(costs + offset);
      const second = v128.load(costs + offset, 16);
      const at = colMinima + offset;
      v128.store(at, v128.pmin<T>(v128.load(at), first));
      v128.store(at, v128.pmin<T>(v128.load(at, 16), second), 16);
      leastOfPairs = v128.pmin<T>(leastOfPairs, v128.pmin<T>(first, second));
      hasNaN = v128.or(hasNaN, v128.or(v128.ne<T>(first, first), v128.ne<T>(second, second)));
    }
    let least = leastLane<T>(leastOfPairs);
    for (let offset = pairedBytes; offset < rowBytes; offset += sizeof<T>()) {
      const cost = load<T>(costs + offset);
      // This `min` passes a NaN on.
      least = min<T>(least, cost);
      if (cost < load<T>(colMinima + offset)) store<T>(colMinima + offset, cost);
    }
    if (!(least > <T>-Infinity)) isSound = false;
    store<T>(rowMinima + row * sizeof<T>(), least);
  }
  return isSound && !v128.any_true(hasNaN);
}

export function threshold<T>(costs: usize, rows: usize, cols: usize, limit: T, bits: usize): void {
  const limits = v128.splat<T>(limit);
  const rowBytes = cols * sizeof<T>();
  const lastWordMask = u32.MAX_VALUE >>> (-(<u32>cols) & 31);
  for (let row = costs, end = costs + rows * rowBytes; row < end; row += rowBytes) {
    for (let at = row, rowEnd = row + rowBytes; at < rowEnd; at += 32 * sizeof<T>(), bits += 4) {
      const low = inline.always(sixteenWithin<T>(at, limits));
      const high = inline.always(sixteenWithin<T>(at + 16 * sizeof<T>(), limits));
      store<u32>(bits, low | (high << 16));
    }
    store<u32>(bits - 4, load<u32>(bits - 4) & lastWordMask);
  }
}
