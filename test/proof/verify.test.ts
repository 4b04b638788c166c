import { expect, test } from 'vitest';
import { InvalidCostsError, solveSync, verify } from '../../src/index.js';

// prettier-ignore
const costs = [[8, 2, 3, null], [2, 7, 5, 8], [0, 9, 8, 4], [2, 5, 6, 3]];
const sound = {
  value: 5,
  rowToCol: [1, 2, 0, 3],
  colToRow: [2, 0, 1, 3],
  size: 4,
  bottleneck: { row: 1, col: 2 },
  certificate: { rows: [0], cols: [0, 3] },
};
const oneShort = { rowToCol: [1, 2, 0, -1], colToRow: [2, 0, 1, -1], size: 3 };

test('accepts a sound solution in plain arrays', () => {
  expect(verify(costs, sound)).toEqual({ ok: true });
});

test.each([
  ['a value too low', { value: 4 }, /worse than 4/],
  ['a value too high', { value: 5.5 }, /does not cover|bottleneck/],
  ['a value that is NaN', { value: NaN }, /bottleneck/],
  ['a value that is text', { value: '5' }, /not a number/],
  ['a column used twice', { rowToCol: [1, 2, 0, 0] }, /does not agree/],
  ['a column out of range', { rowToCol: [1, 2, 0, 4] }, /no column/],
  ['a short rowToCol', { rowToCol: [1, 2, 0] }, /4 items/],
  ['a stray colToRow', { ...oneShort, colToRow: [2, 0, 1, 1] }, /does not agree/],
  ['a wrong size', { size: 5 }, /4 pairs/],
  ['a forbidden pair', { rowToCol: [3, 2, 0, 1], colToRow: [2, 3, 1, 0] }, /forbidden/],
  ['a costlier pair', { rowToCol: [0, 2, 3, 1], colToRow: [0, 3, 1, 2] }, /worse than 5/],
  ['an unassigned bottleneck', { bottleneck: { row: 3, col: 1 } }, /not an assigned pair/],
  ['a cheap bottleneck', { bottleneck: { row: 0, col: 1 } }, /given as the bottleneck/],
  ['no bottleneck', { bottleneck: null }, /not an assigned pair/],
  ['a cover with a gap', { certificate: { rows: [0], cols: [0] } }, /does not cover/],
  ['too many lines', { certificate: { rows: [0, 1], cols: [0, 3] } }, /fewer than 4/],
  ['a line out of range', { certificate: { rows: [0], cols: [0, 7] } }, /out of range/],
  ['no certificate', { certificate: undefined }, /no list/],
])('rejects %s', (_, change, reason) => {
  expect(verify(costs, { ...sound, ...change })).toEqual({
    ok: false,
    reason: expect.stringMatching(reason),
  });
});

test('rejects a solution for the other direction, or none at all', () => {
  expect(verify(costs, sound, { maximize: true }).ok).toBe(false);
  expect(verify(costs, null).ok).toBe(false);
});

test('accepts a partial assignment only when asked to, and only a largest one', () => {
  // prettier-ignore
  const blocked = [[1, null], [2, null]];
  const solution = solveSync(blocked, { partial: true });
  expect(verify(blocked, solution, { partial: true })).toEqual({ ok: true });
  expect(verify(blocked, solution).reason).toMatch(/full assignment has 2/);
  // prettier-ignore
  const extensible = [[1, 9], [2, null]];
  expect(verify(extensible, solution, { partial: true }).reason).toMatch(/larger assignment/);
});

test('raises the error that solve would for bad costs', () => {
  expect(() => verify([[NaN]], sound)).toThrow(InvalidCostsError);
});
