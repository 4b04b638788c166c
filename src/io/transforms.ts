import { findDiagonal } from './diagonal.js';
import type { Dense, Parsed } from './parsed.js';

export function takeAbsolute({ costs }: Parsed): void {
  const values = 'data' in costs ? toFloats(costs) : costs.values;
  for (let index = 0; index < values.length; index++) values[index] = Math.abs(values[index]);
}

export function forbidDiagonal(parsed: Parsed): void {
  const { costs } = parsed;
  const diagonal = findDiagonal(parsed);
  if ('data' in costs) {
    const data = toFloats(costs);
    for (let row = 0; row < costs.rows; row++) {
      const col = diagonal(row);
      if (col >= 0 && col < costs.cols) data[row * costs.cols + col] = Infinity;
    }
    return;
  }
  costs.rowIndices.forEach((row, entry) => {
    if (costs.colIndices[entry] === diagonal(row)) costs.values[entry] = Infinity;
  });
}

/** Integers hold no infinity, nor the absolute value of their lowest. */
function toFloats(matrix: Dense): Float32Array | Float64Array {
  const { data } = matrix;
  if (data instanceof Float32Array || data instanceof Float64Array) return data;
  return (matrix.data =
    data.BYTES_PER_ELEMENT < 4 ? new Float32Array(data) : new Float64Array(data));
}
