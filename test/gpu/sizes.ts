import { expect } from 'chai';
import { buildMatrix, FAMILIES, POINT_FAMILIES, seededDraw } from '../../problems/families.js';
import { matrixOf } from '../../problems/named.js';
import { solve, verify } from '../../src/index.js';
import { solveChecked } from '../support/checks.js';
import { sharedDevice, toBuffer, withWrapped } from './devices.js';

/** Runs `work`, and returns the most workgroups that one submission held. */
async function longestSubmission(device, work) {
  let [pending, longest] = [0, 0];
  const count = (dispatch, across, down) => {
    pending += across * down;
    dispatch(across, down);
  };
  const close = (submit, commands) => {
    [pending, longest] = [0, Math.max(longest, pending)];
    submit(commands);
  };
  await withWrapped(GPUComputePassEncoder.prototype, 'dispatchWorkgroups', count, () =>
    withWrapped(device.queue, 'submit', close, work),
  );
  return longest;
}

/** Every other one is a GPU buffer, whose sample takes a round trip too. */
const budgetCases = (families, { passes, roundTrips, share }) =>
  Object.fromEntries(
    families.map((name, index) => [
      `${name} at n = 4096 keeps to the budget of passes, read-backs and bytes`,
      async () => {
        const device = await sharedDevice();
        const matrix = matrixOf(name, { rows: 4096, seed: 1 + index });
        const costs = index % 2 ? toBuffer(device, matrix) : matrix;
        const solution = await solve(costs, { device, backend: 'gpu' });
        costs.buffer?.destroy();
        expect(verify(matrix, solution)).to.deep.equal({ ok: true });
        const { stats } = solution;
        const bytes = matrix.data.byteLength;
        const sent = costs === matrix ? bytes : 0;
        expect(stats.bytesUploaded).to.be.within(sent, sent + 0.05 * bytes);
        expect(stats.passes).to.be.within(1, passes);
        expect(stats.roundTrips).to.be.within(1, roundTrips);
        expect(stats.bytesDownloaded).to.be.within(1, share * bytes);
      },
    ]),
  );

export const sizeCases = {
  ...budgetCases(Object.keys(FAMILIES), { passes: 3, roundTrips: 4, share: 0.3 }),
  ...budgetCases(['hidden-block', 'few-values'], { passes: 5, roundTrips: 6, share: 0.45 }),

  async 'default limits: past one binding and one buffer, in submissions of bounded length'() {
    const device = await sharedDevice();
    const lengthAt = (rows) => {
      const matrix = buildMatrix(FAMILIES.uniform, { rows });
      expect(matrix.data.byteLength).to.be.above(device.limits.maxStorageBufferBindingSize);
      return longestSubmission(device, () => solveChecked(matrix, { device, backend: 'gpu' }));
    };
    expect(await lengthAt(8300)).to.be.within(1, 1.01 * (await lengthAt(5900)));
  },

  async 'default limits: 3 × 200,000 and 200,000 × 3'() {
    const options = { device: await sharedDevice(), backend: 'gpu' };
    await solveChecked(buildMatrix(FAMILIES.euclidean, { rows: 3, cols: 200_000 }), options);
    await solveChecked(buildMatrix(FAMILIES.euclidean, { rows: 200_000, cols: 3 }), options);
  },

  async 'default limits: a GPU buffer larger than one binding'() {
    const device = await sharedDevice();
    const matrix = buildMatrix(FAMILIES.uniform, { rows: 5901 });
    const costs = toBuffer(device, matrix);
    expect(costs.buffer.size).to.be.above(device.limits.maxStorageBufferBindingSize);
    expect(verify(matrix, await solve(costs, { device }))).to.deep.equal({ ok: true });
    costs.buffer.destroy();
  },

  async 'points upload their coordinates and no matrix'(options) {
    const { stats } = await solveChecked(
      POINT_FAMILIES.euclidean(999, 999, seededDraw(1)),
      options,
    );
    expect(stats.bytesUploaded).to.be.below(999 * 32);
  },
};
