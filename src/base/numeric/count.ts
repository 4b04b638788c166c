/**
 * Counts the keys from `entry` up to `end` by their bits above `shift`. It takes four a turn, because
 * V8 checks each array afresh at every turn, which costs more than the counting.
 */
export function countKeys(
  keys: Int32Array,
  shift: number,
  counts: Int32Array,
  entry: number,
  end: number,
): void {
  while (entry + 4 <= end) {
    counts[keys[entry++] >>> shift]++;
    counts[keys[entry++] >>> shift]++;
    counts[keys[entry++] >>> shift]++;
    counts[keys[entry++] >>> shift]++;
  }
  while (entry < end) counts[keys[entry++] >>> shift]++;
}
