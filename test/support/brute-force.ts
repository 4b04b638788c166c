/**
 * Tries every assignment of a small matrix. Of the largest ones it gives the best value, and among
 * those that reach it the best total and the best costs, worst first.
 */
export function bruteForce(matrix, { maximize = false } = {}) {
  const sign = maximize ? -1 : 1;
  let largest: number[][] = [[]];
  const extend = (row, usedCols, costs) => {
    if (costs.length + matrix.length - row < largest[0].length) return;
    if (row === matrix.length) {
      if (costs.length > largest[0].length) largest = [];
      largest.push(costs.toSorted((a, b) => compare(b, a)));
      return;
    }
    matrix[row].forEach((cell, col) => {
      if (cell === null || sign * cell === Infinity || usedCols.includes(col)) return;
      extend(row + 1, [...usedCols, col], [...costs, sign * cell]);
    });
    extend(row + 1, usedCols, costs);
  };
  extend(0, [], []);

  const best = largest.reduce((a, b) => (compareLists(a, b) <= 0 ? a : b));
  const optimal = largest.filter((costs) => costs[0] === best[0]);
  return {
    size: best.length,
    value: sign * (best[0] ?? -Infinity) + 0,
    total: sign * Math.min(...optimal.map(sumOf)) + 0,
    worstFirst: best.map((cost) => sign * cost + 0),
  };
}

export const sumOf = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
const compare = (a, b) => Number(a > b) - Number(a < b);
const compareLists = (a, b) => a.map((cost, index) => compare(cost, b[index])).find(Boolean) ?? 0;
