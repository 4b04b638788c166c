import { expect } from 'chai';
import { POINT_FAMILIES, seededDraw } from '../../problems/families.js';
import { InvalidCostsError, solve, solveSync } from '../../src/index.js';
import { distanceMatrix, expectRejection, solveChecked } from '../support/checks.js';
import { perMethod } from '../support/per-method.js';
import { LAYOUTS, METRICS, pointSets } from '../support/point-sets.js';

async function expectAsMatrix(points, options) {
  const { value } = solveSync(distanceMatrix(points), { maximize: options.maximize });
  expect((await solveChecked(points, options)).value).to.equal(value);
}

const SHAPES = [
  { rows: 67, cols: 67, dimensions: 2 },
  { rows: 33, cols: 70, dimensions: 3 },
  { rows: 70, cols: 33, dimensions: 1 },
  { rows: 41, cols: 41, dimensions: 37 },
];

export const pointCases = {
  ...Object.fromEntries(
    Object.entries(LAYOUTS).map(([name, layout], layoutIndex) => [
      `points give the float64 matrix's answer: ${name}`,
      async (backend) => {
        for (const [index, metric] of METRICS.entries()) {
          for (const maximize of [false, true]) {
            const shape = SHAPES[(layoutIndex + index + Number(maximize)) % SHAPES.length];
            await expectAsMatrix(pointSets(layout, { ...shape, metric }), { ...backend, maximize });
          }
        }
      },
    ]),
  ),

  ...perMethod('points', async (options) => {
    await expectAsMatrix(pointSets(LAYOUTS['a lattice'], SHAPES[0]), options);
    await solveChecked(POINT_FAMILIES.clustered(120, 100, seededDraw(2)), options);
  }),

  async 'points at a size that takes several rounds'(options) {
    for (const place of Object.values(POINT_FAMILIES)) {
      await solveChecked(place(701, 701, seededDraw(4)), options);
    }
  },

  async 'points with no axes coincide, and the widest finite gaps are no overflow'(options) {
    await expectAsMatrix({ sources: [[], []], targets: [[], [], []] }, options);
    const sources = [[1.7e308], [1.7e308], [1.7e308], [-1.7e308]];
    await expectAsMatrix({ sources, targets: [[0], [1e306]], metric: 'chebyshev' }, options);
  },

  async 'bad points name their cause'(options) {
    const reject = (points, message, fields?) =>
      expectRejection(solve(points, options), InvalidCostsError, message, fields);
    const origin = [[0, 0]];
    for (const bad of [NaN, Infinity, -Infinity, null, '1']) {
      const points = [...origin, [1, bad]];
      await reject({ sources: points, targets: origin }, /Coordinate 1 of source 1/, { row: 1 });
      await reject({ sources: origin, targets: points }, /Coordinate 1 of target 1/, { col: 1 });
    }
    await reject({ sources: origin, targets: [[0, 0, 0]] }, /2 coordinates each .* have 3/);
    await reject({ sources: origin }, /targets must be/);
    const far = { sources: origin, targets: [...origin, [1e200, 0]] };
    await reject(far, /overflows/, { row: 0, col: 1 });
    await expectRejection(solve({ ...far, metric: 'cosine' }, options), TypeError, /'manhattan'/);
  },
};
