/* A cost function, beside the loop that a user would write to fill a matrix with it. */
import { solveSync, type FlatCosts } from 'lbap';
import { seededDraw } from '../../problems/families.js';
import { pointsOf } from '../../problems/named.js';
import { printRow, showRatio, showTime, startTable } from '../report.js';
import type { Settings } from '../settings.js';
import { assertProven, measureInTurns } from '../timing.js';

type Cost = (row: number, col: number) => number;

function costFunctions(n: number): Record<string, Cost> {
  const { sources, targets } = pointsOf('euclidean', n);
  const [from, to] = [sources.data, targets.data];
  const draw = seededDraw(2);
  const speeds = Float64Array.from({ length: n }, () => 1 + draw());
  return {
    'distance over speed'(row, col) {
      const across = from[2 * row] - to[2 * col];
      const up = from[2 * row + 1] - to[2 * col + 1];
      return Math.sqrt(across * across + up * up) / speeds[row];
    },
    'with a penalty': (row, col) =>
      Math.abs(from[2 * row] - to[2 * col]) + (row % 7 === col % 7 ? 0 : 0.1),
  };
}

function fillByHand({ rows, cols, cost }: { rows: number; cols: number; cost: Cost }): FlatCosts {
  const data = new Float64Array(rows * cols);
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < cols; col++) data[row * cols + col] = cost(row, col);
  }
  return { rows, cols, data };
}

export async function functions({ n }: Settings): Promise<void> {
  startTable(`Cost functions, n = ${n}`, [
    'cost',
    'as a function, ms',
    'filled by hand, ms',
    'ratio',
  ]);
  for (const [name, cost] of Object.entries(costFunctions(n))) {
    const costs = { rows: n, cols: n, cost };
    const [direct, byHand] = await measureInTurns([
      () => solveSync(costs),
      () => solveSync(fillByHand(costs)),
    ]);
    assertProven(costs, solveSync(costs));
    printRow([name, showTime(direct), showTime(byHand), showRatio([direct], byHand)]);
  }
}
