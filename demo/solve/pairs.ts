import type { Solution } from 'lbap';
import { forEachAllowed, type TableCosts } from './entries.js';

export interface Pair {
  row: number;
  col: number;
  cost: number;
}

/** The assigned pairs from the worst to the best, led by the bottleneck. */
export function pairsWorstFirst(costs: TableCosts, solution: Solution, sign: 1 | -1): Pair[] {
  const { rowToCol, bottleneck } = solution;
  const pairs: Pair[] = [];
  forEachAllowed(costs, (row, col, cost) => {
    if (rowToCol[row] === col) pairs.push({ row, col, cost });
  });
  const lead = ({ row }: Pair): number => Number(row === bottleneck?.row);
  return pairs.sort(
    (first, second) => sign * (second.cost - first.cost) || lead(second) - lead(first),
  );
}
