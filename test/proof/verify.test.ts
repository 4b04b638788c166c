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

// prettier-ignore
const trips = [[1, 9, 0], [4, 6, 0], [4, 9, 0], [9, 2, 0]];
const rooms = { capacity: [2, 3, 0] };
const seated = {
  value: 6,
  rowToCol: [0, 1, 0, 1],
  colToRow: [2, 1, -1],
  size: 4,
  bottleneck: { row: 1, col: 1 },
  certificate: { rows: [3], cols: [0, 2] },
};
const threeSeated = {
  ...seated,
  value: 4,
  rowToCol: [0, 0, -1, 1],
  colToRow: [1, 3, -1],
  size: 3,
  bottleneck: { row: 1, col: 0 },
  certificate: { rows: [0, 3], cols: [2] },
};

test('weighs a column by its capacity, and holds a short assignment to the terms', () => {
  expect(verify(trips, seated, rooms)).toEqual({ ok: true });
  expect(verify(trips, seated, { ...rooms, costLimit: 6 })).toEqual({ ok: true });
  expect(verify(trips, threeSeated, { ...rooms, size: 3 })).toEqual({ ok: true });
  expect(verify(trips, threeSeated, { ...rooms, partial: true, costLimit: 5 })).toEqual({
    ok: true,
  });
});

test.each([
  ['a column past its room', seated, { capacity: [1, 3, 0] }, /more rows than its capacity of 1/],
  ['a cover too heavy', seated, { capacity: [3, 3, 0] }, /weighs 4.*less than 4/],
  ['a cover whose closed column is open', seated, { capacity: [2, 3, 1] }, /weighs 4/],
  ['a colToRow that is not the worst', { ...seated, colToRow: [0, 1, -1] }, rooms, /must name it/],
  ['a colToRow that is missing', { ...seated, colToRow: [-1, 1, -1] }, rooms, /does not agree/],
  ['a pair past the limit', seated, { ...rooms, costLimit: 5 }, /past the cost limit/],
  ['more pairs than asked for', seated, { ...rooms, size: 3, partial: true }, /asks for 3/],
  ['fewer pairs than asked for', threeSeated, rooms, /full assignment has 4/],
  [
    'a pair that fits the limit left out',
    threeSeated,
    { ...rooms, partial: true, costLimit: 6 },
    /larger assignment/,
  ],
])('rejects %s', (_, solution, terms, reason) => {
  expect(verify(trips, solution, terms).reason).toMatch(reason);
});
