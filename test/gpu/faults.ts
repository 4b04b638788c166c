import { expect } from 'chai';
import { buildMatrix, FAMILIES, POINT_FAMILIES, seededDraw } from '../../problems/families.js';
import { getOwnDevice } from '../../src/gpu/device.js';
import { GpuError, solve, verify } from '../../src/index.js';
import { expectRejection, rejectionOf, solveChecked, toSparse } from '../support/checks.js';
import { countBuffers, newDevice, sharedDevice, withWrapped } from './devices.js';

const matrix = buildMatrix(FAMILIES.shifted, { rows: 200 });
const points = POINT_FAMILIES.shifted(200, 200, seededDraw(1));

/** With 'gpu' the call must fail, and with 'auto' it must finish on the CPU and say why. */
async function expectFailureHandled(costs, options, reason) {
  if (options.backend === 'gpu') {
    const error = await expectRejection(solve(costs, options), GpuError, reason);
    expect(error.cause).to.not.equal(undefined);
    return;
  }
  const solution = await solve(costs, options);
  expect(verify(costs, solution)).to.deep.equal({ ok: true });
  expect(solution.stats.backend).to.equal('cpu');
  expect(solution.stats.fallback).to.match(reason);
}

export const faultCases = {
  async "the caller's device is lost mid-solve"() {
    for (const backend of ['auto', 'gpu']) {
      const device = await newDevice();
      const options = { backend, device, onProgress: () => device.destroy() };
      await expectFailureHandled(matrix, options, /lost/);
      await expectFailureHandled(points, options, /lost/);
    }
  },

  async "the library's device is lost mid-solve, and the next call works"(options) {
    const device = await getOwnDevice();
    await expectFailureHandled(matrix, { ...options, onProgress: () => device.destroy() }, /lost/);
    await solveChecked(matrix, options);
  },

  async 'any one allocation may fail, and no buffer is left behind'() {
    const device = await sharedDevice();
    for (const costs of [matrix, points]) {
      const { made } = await countBuffers(device, () => solve(costs, { device }));
      for (let failing = 0; failing < made; failing++) {
        let count = 0;
        const failOnce = (create, descriptor) =>
          create(count++ === failing ? { ...descriptor, size: 2 ** 40 } : descriptor);
        const options = { device, backend: failing % 2 ? 'auto' : 'gpu' };
        const { left } = await withWrapped(device, 'createBuffer', failOnce, () =>
          countBuffers(device, () => expectFailureHandled(costs, options, /size|\(out of memory/i)),
        );
        expect(left).to.deep.equal([]);
      }
    }
    await solveChecked(matrix, { device, backend: 'gpu' });
  },

  async 'an allocation that throws is a failure too'() {
    const device = await sharedDevice();
    const refuse = () => {
      throw new RangeError('no room');
    };
    for (const backend of ['auto', 'gpu']) {
      await withWrapped(device, 'createBuffer', refuse, () =>
        expectFailureHandled(matrix, { device, backend }, /no room/),
      );
    }
  },

  async 'every buffer is freed after success, bad input and an abort at any read-back'() {
    const device = await sharedDevice();
    const expectNoneLeft = async (work) => {
      const { made, left } = await countBuffers(device, work);
      expect(made).to.be.above(0);
      expect(left).to.deep.equal([]);
    };
    await expectNoneLeft(() => solve(points, { device }));
    await expectNoneLeft(() => rejectionOf(solve([[NaN]], { device })));
    await expectNoneLeft(() => rejectionOf(solve([[null]], { device })));
    const { roundTrips } = (await solve(matrix, { device })).stats;
    for (let aborting = 0; aborting < roundTrips; aborting++) {
      const controller = new AbortController();
      let count = 0;
      const abortOnce = (mapAsync, mode) => {
        if (count++ === aborting) controller.abort();
        return mapAsync(mode);
      };
      const call = () => rejectionOf(solve(matrix, { device, signal: controller.signal }));
      await withWrapped(GPUBuffer.prototype, 'mapAsync', abortOnce, () => expectNoneLeft(call));
    }
  },

  async "a failing call disturbs neither a parallel one nor the caller's error scope"() {
    const device = await sharedDevice();
    const dead = device.createBuffer({ size: 4, usage: GPUBufferUsage.STORAGE });
    dead.destroy();
    device.pushErrorScope('validation');
    await Promise.all([
      solveChecked(matrix, { device, backend: 'gpu' }),
      expectRejection(solve({ rows: 1, cols: 1, buffer: dead }, { device }), GpuError, /destroyed/),
    ]);
    expect(await device.popErrorScope()).to.equal(null);
  },

  async "'auto' takes a given device, but no unmeasured adapter or sparse problem"() {
    const device = await sharedDevice();
    expect((await solve([[1]], { device })).stats.backend).to.equal('gpu');
    expect((await solve(toSparse([[1]]), { device })).stats.fallback).to.match(/sparse/);
    const large = { rows: 4096, cols: 4096, data: new Uint8Array(4096 * 4096) };
    expect((await solve(large)).stats.backend).to.equal('cpu');
  },
};
