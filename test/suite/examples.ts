import { expect } from 'chai';
import { buildMatrix, FAMILIES } from '../../problems/families.js';
import { HARD_FAMILIES } from '../../problems/hard-families.js';
import { expectAsBruteForce, solveChecked, transpose } from '../support/checks.js';
import { perMethod } from '../support/per-method.js';

// prettier-ignore
const ANSWERS = [
  [[[1, 5], [5, 8]], 5],
  // From Burkard, Dell'Amico and Martello, Assignment Problems.
  [[[8, 2, 3, 3], [2, 7, 5, 8], [0, 9, 8, 4], [2, 5, 6, 3]], 5],
  [[[Infinity, 11, 8], [8, Infinity, 7]], 8],
  [[[5e17], [5e17]], 5e17],
  [[[16777217, 16777216], [16777216, 16777217]], 16777216],
  [[[7, 7, 7], [7, 7, 7], [7, 7, 7]], 7],
  [[[-0, 1], [1, -0]], 0],
  [[[-Number.MAX_VALUE]], -Number.MAX_VALUE],
  [[[Number.MAX_VALUE]], Number.MAX_VALUE],
] as const;

// prettier-ignore
const NO_FULL_ASSIGNMENT = [[Infinity, 1, Infinity], [Infinity, 3, Infinity], [2, Infinity, 3]];

const negated = (matrix) => matrix.map((cells) => cells.map((cell) => -cell));

export const exampleCases = {
  ...perMethod('known answers, also transposed and maximised', async (options) => {
    for (const [matrix, value] of ANSWERS) {
      expect((await solveChecked(matrix, options)).value).to.equal(value);
      expect((await solveChecked(transpose(matrix), options)).value).to.equal(value);
      const maximum = await solveChecked(negated(matrix), { ...options, maximize: true });
      expect(Object.is(maximum.value, 0 - value)).to.equal(true);
    }
    const [pastFloat32] = ANSWERS[4];
    expect([...(await solveChecked(pastFloat32, options)).rowToCol]).to.deep.equal([1, 0]);
  }),

  ...perMethod('infeasible though no line is all forbidden', async (options) => {
    expect(await expectAsBruteForce(NO_FULL_ASSIGNMENT, options)).to.equal(undefined);
    const solution = await solveChecked(NO_FULL_ASSIGNMENT, { ...options, partial: true });
    expect(solution).to.include({ value: 2, size: 2 });
  }),

  ...perMethod('empty shapes have no pairs', async (options) => {
    const flat = (rows, cols) => ({ rows, cols, data: new Float32Array(0) });
    const points = { sources: [], targets: [[1, 2]] };
    for (const costs of [[], [[]], [[], []], flat(0, 3), flat(3, 0), points]) {
      const solution = await solveChecked(costs, options);
      expect(solution).to.include({ value: -Infinity, size: 0, bottleneck: null });
      expect((await solveChecked(costs, { ...options, maximize: true })).value).to.equal(Infinity);
    }
    expect((await solveChecked([[null]], { ...options, partial: true })).size).to.equal(0);
  }),

  ...perMethod('every family, square, wide and tall', async (options) => {
    const shapes = [
      { rows: 150, cols: 150 },
      { rows: 70, cols: 131, float64: true },
      { rows: 131, cols: 70 },
    ];
    for (const [index, family] of Object.values({ ...FAMILIES, ...HARD_FAMILIES }).entries()) {
      for (const shape of options.backend === 'gpu' ? [shapes[index % 3]] : shapes) {
        await solveChecked(buildMatrix(family, shape), { ...options, maximize: index % 4 === 3 });
      }
    }
  }),

  async 'every family at a size that takes several rounds'(options) {
    for (const family of Object.values({ ...FAMILIES, ...HARD_FAMILIES })) {
      await solveChecked(buildMatrix(family, { rows: 701 }), options);
    }
  },
};
