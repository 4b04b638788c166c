import { munkres } from 'munkres';
import { expect, test, vi } from 'vitest';
import { matrixOf, toRows } from '../../problems/named.js';
import { solveSync } from '../../src/index.js';
import { Auction } from '../../src/tie-break/sum/auction.js';
import { sumOf } from '../support/brute-force.js';
import { chosenCosts } from '../support/checks.js';

const runRound = vi.spyOn(Auction.prototype, 'runRound');

test('at a size that calls for the auction, the total is the least that munkres finds', () => {
  for (const family of ['clustered', 'shifted', 'product', 'sum', 'line']) {
    for (const cols of [250, 260]) {
      const exact = toRows(matrixOf(family, { rows: 250, cols }));
      const matrix = exact.map((cells) => cells.map((cost) => Math.round(1e5 * cost)));
      const solution = solveSync(matrix, { tieBreak: 'sum' });
      const allowed = matrix.map((cells) =>
        cells.map((cost) => (cost > solution.value ? 1e13 : cost)),
      );
      const least = sumOf(munkres(allowed).map(([row, col]) => allowed[row][col]));
      expect(sumOf(chosenCosts(matrix, solution))).toBe(least);
    }
  }
  expect(runRound).toHaveBeenCalled();
});
