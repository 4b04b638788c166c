import { expect, test } from 'vitest';
import { seededDraw, shuffled } from '../../problems/families.js';
import { patternOf } from '../../problems/sparse.js';
import { InvalidCostsError, LimitError, solve } from '../../src/index.js';
import { COSTS, forAll, goals, matrices } from '../support/arbitraries.js';
import { sumOf } from '../support/brute-force.js';
import {
  chosenCosts,
  expectAsBruteForce,
  expectRejection,
  METHODS,
  solveChecked,
  toSparse,
} from '../support/checks.js';

const cpu = { backend: 'cpu' };

test.each(Object.entries(METHODS))('agrees with brute force (%s)', (_, method) =>
  forAll(cpu, [matrices(), goals], async (matrix, goal) => {
    await expectAsBruteForce(matrix, { ...cpu, ...method, ...goal }, toSparse(matrix));
  }),
);

test('tie-breaks agree with brute force', () =>
  forAll(cpu, [matrices([COSTS.ties]), goals], async (matrix, goal) => {
    const solveBy = (tieBreak) =>
      expectAsBruteForce(matrix, { ...cpu, ...goal, tieBreak }, toSparse(matrix));
    const [bySum, byOrder] = [await solveBy('sum'), await solveBy('lexicographic')];
    if (!bySum) return;
    expect(sumOf(chosenCosts(matrix, bySum.solution))).toBe(bySum.expected.total);
    expect(chosenCosts(matrix, byOrder.solution, goal)).toEqual(byOrder.expected.worstFirst);
  }));

test('a shape with more cells than fit 32 bits costs only its entries', async () => {
  await solveChecked(patternOf('random', 500_000), cpu);
  const [rows, cols] = [3e6, 4e6];
  const lone = { rows, cols, rowIndices: [rows - 1], colIndices: [cols - 1], values: [0] };
  const { bottleneck } = await solveChecked(lone, { ...cpu, partial: true });
  expect(bottleneck).toEqual({ row: rows - 1, col: cols - 1 });
});

test('a large problem that takes many probes, with and without a full assignment', async () => {
  const problem = patternOf('random', 50_000);
  // Every fifth entry is free, so no row's minimum gives the answer away.
  const values = problem.values.map((cost, entry) => (entry % 5 ? cost : 0));
  const thinned = values.map((cost) => (cost > 0.3 ? Infinity : cost));
  for (const costs of [values, thinned].map((values) => ({ ...problem, values }))) {
    const { value, size } = await solveChecked(costs, { ...cpu, partial: true });
    for (const method of [METHODS.dual, METHODS['hopcroft-karp']]) {
      const solution = await solveChecked(costs, { ...cpu, ...method, partial: true });
      expect(solution).toMatchObject({ value, size });
    }
  }
});

test('one augmenting path through 100,000 rows needs no deep stack', async () => {
  const rows = 100_000;
  const order = shuffled(rows, seededDraw(1));
  const entries = Array.from({ length: 2 * rows - 1 }, (_, entry) => entry);
  const chain = {
    rows,
    cols: rows,
    rowIndices: entries.map((entry) => order[entry >> 1]),
    colIndices: entries.map((entry) => (entry + 1) >> 1),
    values: entries.map((entry) => (entry % 2 ? 0 : 1 + Number(entry === 0))),
  };
  const methods = Object.values(METHODS).filter((method) => method !== METHODS.algebraic);
  for (const method of [...methods, { tieBreak: 'sum' }, { tieBreak: 'lexicographic' }]) {
    expect((await solveChecked(chain, { ...cpu, ...method })).value).toBe(2);
  }
});

test('a bad entry is named', async () => {
  const sound = {
    rows: 2,
    cols: 3,
    rowIndices: [0, 1, 1],
    colIndices: [0, 2, 1],
    values: [1, 2, 3],
  };
  for (const [change, message, fields] of [
    [{ rowIndices: [0, 2, 1] }, /entry 1 has the row index 2/, { row: 2 }],
    [{ colIndices: [0, 2, -1] }, /entry 2 has the col index -1/, { col: -1 }],
    [{ colIndices: [0.5, 2, 1] }, /entry 0 has the col index 0.5/, {}],
    [{ colIndices: [0, 2, 2] }, /entry 2 repeats .* of entry 1/, { row: 1, col: 2 }],
    [{ values: [1, NaN, 3] }, /\(entry 1\) is NaN/, { row: 1, col: 2 }],
    [{ values: [1, 2] }, /3, 3 and 2 items/, {}],
    [{ values: undefined }, /values must be/, {}],
  ]) {
    await expectRejection(solve({ ...sound, ...change }), InvalidCostsError, message, fields);
  }
  await expectRejection(solve({ ...sound, rows: 1e10 }), LimitError, /past the limit/);
  await expectRejection(solve(sound, { backend: 'gpu' }), TypeError, /CPU alone/);
});
