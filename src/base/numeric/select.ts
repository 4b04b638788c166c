import { Random } from './random.js';

/** The value that sorting would put at `rank`, in linear expected time. Reorders `values`. */
export function select(values: Float64Array, rank: number): number {
  const random = new Random(rank);
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[low + random.below(high - low + 1)];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (rank <= right) high = right;
    else if (rank >= left) low = left;
    else break;
  }
  return values[rank];
}

/** As `select`, where each value stands as many times as its weight. Leaves `values` alone. */
export function selectWeighted(values: Float64Array, weights: Int32Array, rank: number): number {
  // Each round halves the candidates about their median.
  let candidates = values.slice();
  let found = Infinity;
  while (candidates.length > 0) {
    const median = select(candidates, candidates.length >> 1);
    let weight = 0;
    for (let index = 0; index < values.length; index++) {
      if (values[index] <= median) weight += weights[index];
    }
    if (weight > rank) found = median;
    const half = candidates.length >> 1;
    candidates = weight > rank ? candidates.subarray(0, half) : candidates.subarray(half + 1);
  }
  return found;
}
