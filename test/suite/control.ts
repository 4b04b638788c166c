import { expect } from 'chai';
import { buildMatrix, FAMILIES } from '../../problems/families.js';
import { solve, verify } from '../../src/index.js';
import { rejectionOf, solveChecked } from '../support/checks.js';
import { perMethod } from '../support/per-method.js';

const shifted = (rows, seed = 1) => buildMatrix(FAMILIES.shifted, { rows, seed });

export const controlCases = {
  ...perMethod('progress closes in on the optimum', async (options) => {
    for (const maximize of [false, true]) {
      const reports = [];
      const onProgress = (progress) => reports.push(progress);
      const { value } = await solveChecked(shifted(140), { ...options, maximize, onProgress });
      reports.reduce((before, after) => {
        expect(after.lower).to.be.within(before.lower, value);
        expect(after.upper).to.be.within(value, before.upper);
        expect(after.probes).to.be.at.least(before.probes);
        return after;
      });
      expect(reports.at(-1)).to.include({ lower: value, upper: value });
    }
  }),

  ...perMethod('an abort rejects with its reason', async (options) => {
    const reason = new Error('stop');
    const signal = AbortSignal.abort(reason);
    expect(await rejectionOf(solve([[1]], { ...options, signal }))).to.equal(reason);
    for (const costs of [[[1]], shifted(140)]) {
      const controller = new AbortController();
      const onProgress = () => controller.abort(reason);
      const call = solve(costs, { ...options, signal: controller.signal, onProgress });
      expect(await rejectionOf(call)).to.equal(reason);
    }
  }),

  async 'a timer can abort long work, so the page is not blocked'(backend) {
    const matrix = shifted(1500);
    const slowWays = [
      { matcher: 'algebraic' },
      { algorithm: 'augmenting-path' },
      { tieBreak: 'sum' },
    ];
    for (const way of slowWays) {
      const controller = new AbortController();
      const onProgress = () => setTimeout(() => controller.abort('late'));
      const call = solve(matrix, { ...backend, ...way, signal: controller.signal, onProgress });
      expect(await rejectionOf(call)).to.equal('late');
    }
  },

  async 'an error in onProgress ends the call, and the next one works'(options) {
    const error = new Error('from the caller');
    const onProgress = () => {
      throw error;
    };
    expect(await rejectionOf(solve(shifted(140), { ...options, onProgress }))).to.equal(error);
    await solveChecked(shifted(140), options);
  },

  async 'parallel calls give what single calls give'(options) {
    const problems = [900, 200, 700, 333].map(shifted);
    const together = await Promise.all(problems.map((matrix) => solve(matrix, options)));
    for (const [index, matrix] of problems.entries()) {
      expect(together[index].rowToCol).to.deep.equal((await solve(matrix, options)).rowToCol);
      expect(verify(matrix, together[index]).ok).to.equal(true);
    }
  },

  async 'costs that change during a call cannot hang it'(options) {
    const matrix = shifted(400);
    let round = 0;
    const onProgress = () => matrix.data.fill(round++ % 2 ? 0 : 9);
    const outcome = await solve(matrix, { ...options, onProgress }).catch((error) => error);
    if (outcome instanceof Error) expect(outcome.message).to.match(/costs changed/);
    else expect(outcome.size).to.equal(400);
  },
};
