/* The options capacity, size and costLimit. */
import { expect } from 'chai';
import fc from 'fast-check';
import { seededDraw } from '../../problems/families.js';
import { matrixOf, toRows } from '../../problems/named.js';
import { solve, solveSync } from '../../src/index.js';
import { COSTS, forAll, matrices, withTerms } from '../support/arbitraries.js';
import {
  expectAsBruteForce,
  expectRejection,
  METHODS,
  solveChecked,
  toSparse,
} from '../support/checks.js';

const TAKE_CAPACITY = ['default', 'threshold', 'dual', 'hopcroft-karp'];
const tiedMatrices = matrices([COSTS.ties, COSTS.integers, COSTS.extremes], 5);

export const termCases = {
  'capacity, size and costLimit, mixed, agree with brute force': (backend) =>
    forAll(
      backend,
      [withTerms(tiedMatrices), fc.constantFrom(...Object.keys(METHODS)), fc.boolean()],
      async ([matrix, terms], method, isSparse) => {
        const way =
          terms.capacity === undefined || TAKE_CAPACITY.includes(method) ? method : 'default';
        const costs = isSparse && backend.backend === 'cpu' ? toSparse(matrix) : matrix;
        await expectAsBruteForce(matrix, { ...backend, ...terms, ...METHODS[way] }, costs);
      },
      150,
    ),

  async 'capacities give what copied columns give'(backend) {
    const draw = seededDraw(3);
    for (const family of ['ties', 'clustered', 'shifted', 'product']) {
      const matrix = toRows(matrixOf(family, { rows: 700, cols: 40 }));
      const capacity = Uint8Array.from({ length: 40 }, () => Math.max(0, 42 * draw() - 3));
      const copied = matrix.map((cells) =>
        cells.flatMap((cost, col) => Array(capacity[col]).fill(cost)),
      );
      for (const terms of [{}, { size: 450, maximize: true }]) {
        const { value, size } = solveSync(copied, terms);
        expect(await solveChecked(matrix, { ...backend, ...terms, capacity })).to.include({
          value,
          size,
        });
      }
    }
  },

  async "colToRow names the lowest row among each column's worst pairs"(backend) {
    // prettier-ignore
    const matrix = [[1, 9, 0], [4, 9, 0], [4, 9, 0], [9, 2, 0]];
    const { rowToCol, colToRow } = await solveChecked(matrix, {
      ...backend,
      capacity: [1e12, 1, 0],
    });
    expect([[...rowToCol], [...colToRow]]).to.deep.equal([
      [0, 0, 0, 1],
      [1, 3, -1],
    ]);
  },

  async 'bad terms are named, with their place'(backend) {
    for (const [terms, message] of [
      [{ capacity: -1 }, /capacity must be a whole number from 0 up.* not -1/],
      [{ capacity: [1, 2.5] }, /capacity\[1\] must be a whole number from 0 up, not 2.5/],
      [{ capacity: Float32Array.of(NaN, 1) }, /capacity\[0\] .* not NaN/],
      [{ capacity: [1, 1, 1] }, /capacity has 3 items, but the costs have 2 columns/],
      [{ capacity: '2' }, /capacity .* not "2"/],
      [{ size: 1.5 }, /size must be a whole number from 0 up, not 1.5/],
      [{ costLimit: NaN }, /costLimit must be a number, not NaN/],
      [{ capacity: 2, algorithm: 'augmenting-path' }, /Use the algorithm 'threshold' or 'dual'/],
      [{ capacity: 2, matcher: 'abmp' }, /Use the matcher 'auto' or 'hopcroft-karp'/],
      [{ capacity: 2, matcher: 'algebraic' }, /Use the matcher 'auto' or 'hopcroft-karp'/],
    ]) {
      await expectRejection(solve([[1, 2]], { ...backend, ...terms }), TypeError, message);
    }
  },
};
