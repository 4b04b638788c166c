/**
 * The least total of `size` pairs, in exact integers, by Bellman and Ford's method on the plain
 * network. `weights` holds BigInts, and `null` for a pair that is not open.
 */
export function leastTotal(weights, size, capacity) {
  const [rows, cols] = [weights.length, weights[0].length];
  const rowToCol = Array(rows).fill(-1);
  const room = Array.from({ length: cols }, (_, col) => capacity?.[col] ?? capacity ?? 1);
  let total = 0n;
  for (let pairs = 0; pairs < size; pairs++) {
    const lengths = Array(cols).fill(null);
    const movers = Array(cols);
    const queue = new Set<number>();
    rowToCol.forEach((col, row) => col < 0 && queue.add(row));
    for (const row of queue) {
      queue.delete(row);
      const own = rowToCol[row];
      const start = own < 0 ? 0n : lengths[own] - weights[row][own];
      weights[row].forEach((weight, col) => {
        if (weight === null || (lengths[col] !== null && start + weight >= lengths[col])) return;
        lengths[col] = start + weight;
        movers[col] = row;
        rowToCol.forEach((held, holder) => held === col && queue.add(holder));
      });
    }
    let end = [...room.keys()]
      .filter((col) => room[col] > 0 && lengths[col] !== null)
      .reduce((best, col) => (lengths[col] < lengths[best] ? col : best));
    total += lengths[end];
    room[end]--;
    while (end >= 0) {
      const row = movers[end];
      [rowToCol[row], end] = [end, rowToCol[row]];
    }
  }
  return total;
}
