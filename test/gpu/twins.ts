import { expect } from 'chai';
import { readCostView } from '../../src/costs/read.js';
import { openCpuKernels } from '../../src/cpu/backend.js';
import { openGpuKernels } from '../../src/gpu/backend.js';
import { emptyStats } from '../../src/base/stats.js';
import { runAsync, runSync } from '../../src/base/task.js';
import { awkwardMatrix, ODD_SHAPES, recordKernels } from '../support/kernel-outputs.js';
import { LAYOUTS, METRICS, pointSets } from '../support/point-sets.js';
import { crampedDevice, sharedDevice } from './devices.js';
import { PLACES, placeSets } from './points.js';

async function expectTwins(device, costs, sign) {
  const view = runSync(readCostView(costs, sign));
  const stats = emptyStats();
  const shaders = await runAsync(openGpuKernels(view, device, stats));
  const byShaders = await runAsync(recordKernels(shaders, view)).finally(() => shaders.close());
  const byTwins = runSync(recordKernels(openCpuKernels(view, emptyStats()), view));
  expect(stats.roundTrips).to.be.above(2);
  for (const kernel in byTwins) {
    const label = `${kernel} at ${view.rows} × ${view.cols}, sign ${sign}`;
    expect(byShaders[kernel], label).to.deep.equal(byTwins[kernel]);
  }
}

const matrixTwins = (Type, getDevice) => async () => {
  for (const shape of ODD_SHAPES) {
    for (const sign of [1, -1]) {
      await expectTwins(await getDevice(), awkwardMatrix(Type, shape, sign), sign);
    }
  }
};

const pointTwins = (getDevice, metrics) => async () => {
  for (const [index, layout] of Object.values(LAYOUTS).entries()) {
    for (const metric of metrics) {
      const shape = { rows: 131, cols: 67, dimensions: 1 + (index % 4), metric };
      for (const sign of [1, -1])
        await expectTwins(await getDevice(), pointSets(layout, shape), sign);
    }
  }
};

async function placeTwins() {
  for (const place of Object.values(PLACES)) {
    for (const sign of [1, -1])
      await expectTwins(await sharedDevice(), placeSets(place, 67, 35), sign);
  }
}

export const twinCases = {
  'each shader equals its twin: float32': matrixTwins(Float32Array, sharedDevice),
  'each shader equals its twin: float64': matrixTwins(Float64Array, sharedDevice),
  'each shader equals its twin: points': pointTwins(sharedDevice, METRICS),
  'each shader equals its twin: great circles': placeTwins,
  'each shader equals its twin: float32 in tiles': matrixTwins(Float32Array, crampedDevice),
  'each shader equals its twin: float64 in tiles': matrixTwins(Float64Array, crampedDevice),
  'each shader equals its twin: points in tiles': pointTwins(crampedDevice, ['euclidean']),
};
