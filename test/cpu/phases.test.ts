import { expect, test } from 'vitest';
import { matrixOf, toRows } from '../../problems/named.js';
import { solveSync } from '../../src/index.js';

const clustered = matrixOf('clustered', { rows: 600 });

test.each([
  ['a sparse opening', matrixOf('euclidean', { rows: 600 }), {}],
  ['a ladder', clustered, {}],
  ['arrays of rows', toRows(clustered), {}],
  ['capacities', clustered, { capacity: 2 }],
  ['paths', matrixOf('euclidean', { rows: 600 }), { algorithm: 'augmenting-path' }],
  ['a small matrix', matrixOf('clustered', { rows: 100 }), {}],
])('the phases add up to the total: %s', (_name, costs, options) => {
  // The process can be paused between two phases, so the best of some runs counts.
  const gaps = Array.from({ length: 7 }, () => {
    const { total, ...phases } = solveSync(costs, options).stats.ms;
    return Math.abs(1 - Object.values(phases).reduce((sum, ms) => sum + ms) / total);
  });
  expect(Math.min(...gaps)).toBeLessThan(0.03);
});
