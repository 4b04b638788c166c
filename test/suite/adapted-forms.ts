/* The forms that are adapted at the edge. test/costs/ tries them with the real packages. */
import { expect } from 'chai';
import { COSTS, forAll, matrices, withTerms } from '../support/arbitraries.js';
import { distanceMatrix, expectAsBruteForce, solveChecked, transpose } from '../support/checks.js';

const shapeOf = (matrix) => [matrix.length, matrix[0].length];

const TABLE_FORMS = {
  strided: (matrix) => ({
    data: [7, ...transpose(matrix).flat()],
    shape: shapeOf(matrix),
    stride: [1, matrix.length],
    offset: 1,
  }),
  'ml-matrix': (matrix) => ({
    rows: matrix.length,
    columns: matrix[0].length,
    get: (row, col) => matrix[row][col],
  }),
};

export const adaptedFormCases = {
  'a function, a strided view and a Matrix agree with brute force, with any terms': (backend) =>
    forAll(
      backend,
      [withTerms(matrices([COSTS.ties, COSTS.doubles], 4))],
      async ([matrix, terms]) => {
        const [rows, cols] = shapeOf(matrix);
        const forms = Object.values(TABLE_FORMS).map((toForm) => toForm(matrix));
        for (const costs of [{ rows, cols, cost: (row, col) => matrix[row][col] }, ...forms]) {
          await expectAsBruteForce(matrix, { ...backend, ...terms }, costs);
        }
      },
      15,
    ),

  async 'point sets may be named, strided or a Matrix, each side as it likes'(backend) {
    // prettier-ignore
    const [sources, targets] = [[[0, 1, 2], [5, 3, 1]], [[4, 4, 0], [9, 9, 9], [1, 0, 2]]];
    const { value } = await solveChecked(distanceMatrix({ sources, targets }), backend);
    const named = (points) => points.map(([x, y, z]) => ({ x, y, z, name: 'drone' }));
    for (const toForm of [named, ...Object.values(TABLE_FORMS)]) {
      const solution = await solveChecked(
        { sources: toForm(sources), targets: named(targets) },
        backend,
      );
      expect([solution.value, ...solution.rowToCol]).to.deep.equal([value, 2, 0]);
    }
  },
};
