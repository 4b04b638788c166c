import { expect } from 'chai';
import { pointSet, seededDraw } from '../../problems/families.js';
import { solveSync } from '../../src/index.js';
import { solveChecked } from '../support/checks.js';
import { METRICS } from '../support/point-sets.js';
import { crampedDevice, sharedDevice, withWrapped } from './devices.js';

export function embeddings(count, dimensions, seed = 1) {
  const draw = seededDraw(seed);
  const place = () => pointSet(count, () => Array.from({ length: dimensions }, draw), dimensions);
  return { sources: place(), targets: place() };
}

async function expectAsOnCpu(points, options) {
  const { value } = solveSync(points, { maximize: options.maximize });
  expect((await solveChecked(points, options)).value).to.equal(value);
}

const around = (centre, reach, draw) => centre + reach * (2 * draw() - 1);
const wrapped = (longitude) => (longitude > 180 ? longitude - 360 : longitude);

/** Each gives a place, for a source or for a target. */
export const PLACES = {
  'the globe': (draw) => [around(0, 180, draw), around(0, 90, draw)],
  'the date line': (draw) => [wrapped(around(180, 0.01, draw)), around(-17, 0.01, draw)],
  'a pole': (draw) => [around(0, 180, draw), Math.min(around(90, 0.001, draw), 90)],
  'millimetres apart': (draw) => [around(13.4, 1e-7, draw), around(52.5, 1e-7, draw)],
  'opposite sides': (draw, isTarget) =>
    [isTarget ? -170 : 10, isTarget ? -40 : 40].map((centre) => around(centre, 1e-4, draw)),
  'the ends of the axes': (draw) => [90 * Math.floor(4 * draw()), 90 * Math.floor(3 * draw()) - 90],
};

export function placeSets(place, rows, cols) {
  const draw = seededDraw(5);
  const [sources, targets] = [rows, cols].map((length, side) =>
    Array.from({ length }, () => place(draw, side === 1)),
  );
  return { sources, targets, metric: 'haversine' };
}

export const pointCases = {
  async 'points in 384, 1024 and 70,000 dimensions'(backend) {
    for (const seed of [1, 2, 3]) await expectAsOnCpu(embeddings(20, 1024, seed), backend);
    await expectAsOnCpu(embeddings(300, 384), backend);
    const longest = embeddings(5, 70_000);
    for (const [index, metric] of METRICS.entries()) {
      await expectAsOnCpu({ ...longest, metric }, { ...backend, maximize: index % 2 === 1 });
    }
  },

  async 'many dimensions in many tiles'(backend) {
    await expectAsOnCpu(embeddings(70, 1100), { ...backend, device: await crampedDevice() });
  },

  async "a thread's axes are bounded, and a lone tile's distances are computed once"(backend) {
    const device = await sharedDevice();
    const slabs = [];
    const record = (write, buffer, offset, data, ...range) => {
      if (buffer.label === 'lbap slab') slabs.push([...new Int32Array(data, 0, 2)]);
      write(buffer, offset, data, ...range);
    };
    const solveIt = () => solveChecked(embeddings(40, 2500), { ...backend, device });
    const { stats } = await withWrapped(device.queue, 'writeBuffer', record, solveIt);
    expect(stats.passes).to.be.above(1);
    expect(slabs.join(' ')).to.equal('0,1024 1024,2048 2048,2500');
  },

  async 'great circles give what the CPU gives'(backend) {
    for (const place of Object.values(PLACES)) {
      for (const maximize of [false, true]) {
        await expectAsOnCpu(placeSets(place, 90, 101), { ...backend, maximize });
      }
    }
    const terms = { capacity: 9, costLimit: 4e6, partial: true };
    const places = placeSets(PLACES['the globe'], 200, 21);
    const { value, size } = solveSync(places, terms);
    expect(await solveChecked(places, { ...backend, ...terms })).to.include({ value, size });
  },
};
