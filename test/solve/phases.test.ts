import { expect, test } from 'vitest';
import { matrixOf, pointsOf, toRows } from '../../problems/named.js';
import { patternOf } from '../../problems/sparse.js';
import { solve } from '../../src/index.js';

const SEARCH = ['setup', 'kernels', 'matching'];

test.each([
  ['a small matrix', [[1, 2]], {}, ['matching']],
  [
    'a small function',
    { rows: 9, cols: 9, cost: (row, col) => row * col },
    {},
    ['setup', 'matching'],
  ],
  ['a matrix', matrixOf('clustered', { rows: 300 }), { tieBreak: 'sum' }, [...SEARCH, 'tieBreak']],
  ['paths', matrixOf('euclidean', { rows: 300 }), { algorithm: 'augmenting-path' }, SEARCH],
  ['arrays of rows', toRows(matrixOf('clustered', { rows: 600 })), {}, SEARCH],
  ['a sparse opening', matrixOf('euclidean', { rows: 600 }), {}, SEARCH],
  ['capacities', matrixOf('clustered', { rows: 600 }), { capacity: 2 }, SEARCH],
  ['points', pointsOf('shifted', 300), { capacity: 2 }, SEARCH],
  ['sparse costs', patternOf('random', 10_000), {}, SEARCH],
])('the phases that ran add up to the total: %s', async (_, costs, options, expected) => {
  const { total, ...phases } = (await solve(costs, options)).stats.ms;
  const ran = Object.keys(phases).filter((phase) => phases[phase] !== 0);
  expect(ran).toEqual(expected);
  expect(Math.min(...Object.values(phases))).toBeGreaterThanOrEqual(0);
  // Time that two phases both claim would show as a sum above the total.
  expect(Object.values(phases).reduce((sum, ms) => sum + ms)).toBeCloseTo(total, 3);
});
