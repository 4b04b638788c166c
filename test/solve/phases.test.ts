import { expect, test } from 'vitest';
import { matrixOf, pointsOf } from '../../problems/named.js';
import { patternOf } from '../../problems/sparse.js';
import { solve } from '../../src/index.js';

const SEARCH = ['kernels', 'matching'];

test.each([
  ['a small function', { rows: 9, cols: 9, cost: (row, col) => row * col }, {}, ['matching']],
  ['a matrix', matrixOf('clustered', { rows: 300 }), { tieBreak: 'sum' }, [...SEARCH, 'tieBreak']],
  ['paths', matrixOf('euclidean', { rows: 300 }), { algorithm: 'augmenting-path' }, SEARCH],
  ['points', pointsOf('shifted', 300), { capacity: 2 }, SEARCH],
  ['sparse costs', patternOf('random', 10_000), {}, SEARCH],
])('the phases that ran add up to the total: %s', async (_, costs, options, expected) => {
  const { total, ...phases } = (await solve(costs, options)).stats.ms;
  const ran = Object.keys(phases).filter((phase) => phases[phase] !== 0);
  expect(ran).toEqual(['setup', ...expected]);
  // Time that two phases both claim would show as a sum above the total.
  expect(Object.values(phases).reduce((sum, ms) => sum + ms)).toBeCloseTo(total, 3);
});
