import { expect, test } from 'vitest';
import { matrixOf, pointsOf, sparseOf } from '../../problems/named.js';
import { solve } from '../../src/index.js';

test.each([
  ['a small matrix', [[1, 2]], {}],
  ['a small function', { rows: 9, cols: 9, cost: (row, col) => row * col }, {}],
  ['a matrix, with a tie-break', matrixOf('clustered', { rows: 300 }), { tieBreak: 'sum' }],
  ['points', pointsOf('shifted', 300), { capacity: 2 }],
  ['sparse costs', sparseOf(2000, 10_000), {}],
])('the phases add up to the total: %s', async (_, costs, options) => {
  const { total, ...phases } = (await solve(costs, options)).stats.ms;
  const times = Object.values(phases);
  expect(Math.min(...times)).toBeGreaterThanOrEqual(0);
  expect(times.reduce((sum, ms) => sum + ms)).toBeCloseTo(total, 3);
});
