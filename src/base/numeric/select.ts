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
