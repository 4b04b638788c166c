import { expect, test } from 'vitest';
import { InvalidCostsError, rankMatrix } from '../../src/index.js';
import { toSparse } from '../support/checks.js';

// prettier-ignore
const costs = [[2.5, -0, null], [0, 1e300, 2.5]];

test('ranks start at 0, have no gaps, and are equal for equal costs', () => {
  const ranks = { rows: 2, cols: 3, data: Float64Array.of(1, 0, Infinity, 0, 2, 1) };
  expect(rankMatrix(costs)).toEqual(ranks);
  expect(rankMatrix(toSparse(costs))).toEqual(ranks);
  expect(rankMatrix([])).toEqual({ rows: 0, cols: 0, data: new Float64Array(0) });
});

test('with maximize, forbidden pairs stay forbidden for maximize', () => {
  expect([...rankMatrix(costs, { maximize: true }).data]).toEqual([1, 0, -Infinity, 0, 2, 1]);
});

test('a bad cell is an error', () => {
  expect(() => rankMatrix([[1, NaN]])).toThrow(InvalidCostsError);
});
