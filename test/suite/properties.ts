import { expect } from 'chai';
import fc from 'fast-check';
import { buildMatrix, FAMILIES, seededDraw, shuffled } from '../../problems/families.js';
import { rankMatrix } from '../../src/index.js';
import { COSTS, forAll, goals, matrices } from '../support/arbitraries.js';
import { expectAsBruteForce, solveChecked, transpose } from '../support/checks.js';
import { perMethod } from '../support/per-method.js';

const largerMatrices = matrices(undefined, 14);

export const propertyCases = {
  ...perMethod('agrees with brute force', (options) =>
    forAll(options, [matrices(), goals], async (matrix, goal) => {
      await expectAsBruteForce(matrix, { ...options, ...goal });
    }),
  ),

  'agrees with brute force in float32': (options) =>
    forAll(options, [matrices([COSTS.floats, COSTS.subnormals]), goals], async (cells, goal) => {
      const forbidden = goal.maximize ? -Infinity : Infinity;
      const rows = cells.map((row) => Float32Array.from(row, (cell) => cell ?? forbidden));
      const matrix = rows.map((row) => [...row]);
      await expectAsBruteForce(matrix, { ...options, ...goal, algorithm: 'threshold' }, rows);
    }),

  ...perMethod('proves partial answers for mostly forbidden matrices', (options) => {
    const side = fc.integer({ min: 20, max: 90 });
    const share = fc.constantFrom(0.02, 0.05, 0.3);
    const check = async (rows, cols, allowedShare, seed) => {
      const mostlyForbidden = (_rows, _cols, draw) => () =>
        draw() < allowedShare ? Math.floor(200 * draw()) : Infinity;
      const matrix = buildMatrix(mostlyForbidden, { rows, cols, seed });
      await solveChecked(matrix, { ...options, partial: true });
    };
    return forAll(options, [side, side, share, fc.nat()], check, 8);
  }),

  'transposing and permuting keep the answer': (backend) =>
    forAll(backend, [largerMatrices, fc.nat()], async (matrix, seed) => {
      const options = { ...backend, partial: true, algorithm: 'threshold' };
      const draw = seededDraw(seed);
      const permuteRows = (rows) => Array.from(shuffled(rows.length, draw), (row) => rows[row]);
      const { value, size } = await solveChecked(matrix, options);
      const rearranged = permuteRows(transpose(permuteRows(matrix)));
      expect(await solveChecked(rearranged, options)).to.include({ value, size });
    }),

  'a strictly increasing map carries the answer along': (backend) =>
    forAll(backend, [matrices([COSTS.integers], 14)], async (matrix) => {
      const options = { ...backend, partial: true, algorithm: 'threshold' };
      const increasing = (cost) => (cost === null ? null : Math.sinh(cost) - 7);
      const { value } = await solveChecked(matrix, options);
      const mapped = matrix.map((cells) => cells.map(increasing));
      expect((await solveChecked(mapped, options)).value).to.equal(increasing(value));
    }),

  'the order lemma: what is optimal for the ranks is optimal for the costs': (backend) =>
    forAll(backend, [largerMatrices, fc.boolean()], async (matrix, maximize) => {
      const options = { ...backend, maximize, partial: true };
      const { value, size } = await solveChecked(matrix, options);
      const byRank = await solveChecked(rankMatrix(matrix, { maximize }), options);
      expect(byRank.size).to.equal(size);
      if (size > 0) expect(matrix[byRank.bottleneck.row][byRank.bottleneck.col]).to.equal(value);
    }),

  ...perMethod('the same input gives the same arrays', async (options) => {
    const matrix = buildMatrix(FAMILIES.clustered, { rows: 140 });
    const first = await solveChecked(matrix, options);
    await solveChecked(buildMatrix(FAMILIES.ties, { rows: 190, cols: 160 }), options);
    const { rowToCol, certificate } = await solveChecked(matrix, options);
    expect(first).to.deep.include({ rowToCol, certificate });
  }),
};
