import { expect, test } from 'vitest';
import { matrixOf } from '../../problems/named.js';
import { pairsOf, solve, solveSync, verify } from '../../src/index.js';

const throughJson = (value) => JSON.parse(JSON.stringify(value));
/** A copy has no `toJSON`, so this writes typed arrays as objects, as version 0.1 did. */
const throughOldJson = (value) => throughJson(structuredClone(value));

// prettier-ignore
const tall = [[9, 9], [5, 1], [2, 7]];

test.each([
  ['a small matrix', tall, {}],
  ['a large matrix', matrixOf('ties', { rows: 150 }), { maximize: true }],
  ['no pairs', [[null]], { partial: true }],
  ['no pairs, maximising', [[null]], { partial: true, maximize: true }],
  ['no rows', [], {}],
])('a solution survives JSON: %s', (_, costs, options) => {
  const solution = solveSync(costs, options);
  const { rowToCol, colToRow, certificate } = throughJson(solution);
  expect([rowToCol, colToRow]).toStrictEqual([[...solution.rowToCol], [...solution.colToRow]]);
  expect(certificate).toStrictEqual({
    rows: [...solution.certificate.rows],
    cols: [...solution.certificate.cols],
  });
  for (const stored of [throughJson(solution), throughOldJson(solution)]) {
    expect(verify(costs, stored, options)).toEqual({ ok: true });
    expect(pairsOf(stored)).toEqual(pairsOf(solution));
  }
});

test('a stored text of version 0.1 is still accepted, and a wrong one still is not', () => {
  const text = `{"value":2,"rowToCol":{"0":-1,"1":1,"2":0},"colToRow":{"0":2,"1":1},"size":2,
    "bottleneck":{"row":2,"col":0},"certificate":{"rows":{},"cols":{"0":1}}}`;
  expect(verify(tall, JSON.parse(text))).toEqual({ ok: true });
  expect(verify(tall, JSON.parse(text.replace('"cols":{"0":1}', '"cols":{}'))).ok).toBe(false);
  expect(verify(tall, JSON.parse(text.replace('"value":2', '"value":null'))).ok).toBe(false);
});

test("an InfeasibleError's certificate survives JSON", async () => {
  const error = await solve([
    [1, null],
    [2, null],
  ]).catch((thrown) => thrown);
  expect(throughJson(error.certificate)).toStrictEqual({ rows: [], cols: [0] });
  expect(throughJson(error)).toMatchObject({ maxSize: 1, certificate: { rows: [], cols: [0] } });
});

test('pairsOf gives plain pairs by rising row', () => {
  expect(pairsOf(solveSync(tall))).toStrictEqual([
    [1, 1],
    [2, 0],
  ]);
});

test.each([
  [solve(tall), /a Promise.*await/],
  ['{"value":2}', /text.*JSON.parse/],
  [undefined, /undefined/],
  [Int32Array.of(1, 0), /an Int32Array with no rowToCol/],
  [{ ...solveSync(tall), rowToCol: { a: 1 } }, /rowToCol/],
  [{ ...solveSync(tall), rowToCol: [-1, 1.5, 0] }, /rowToCol\[1\] is 1.5/],
])('what is no solution is named: %#', (claim, message) => {
  expect(verify(tall, claim).reason).toMatch(message);
  expect(() => pairsOf(claim)).toThrow(message);
});
