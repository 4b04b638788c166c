import { expect, test } from 'vitest';
import { rankMatrix, solveSync, verify } from '../../src/index.js';

// prettier-ignore
const points = { sources: [[0, 0], [9, 9]], targets: [[3, 4], [9, 8], [20, 20]] };
const data = Float32Array.of(1, 2, 3, 4, 5, 6);
const flat = { rows: 2, cols: 3, data };
const sparse = { rows: 1, cols: 1, rowIndices: [0], colIndices: [0], values: [1] };

test.each([
  [{ ...points, maximize: true }, /"maximize".*is an option/],
  [{ ...points, maximize: false }, /"maximize"/, { maximize: true }],
  [{ ...points, maximise: true }, /"maximise".*maximize is an option/],
  [{ ...flat, minimize: false }, /"minimize".*maximize is an option/],
  [{ ...sparse, partial: true }, /"partial"/],
  [{ ...flat, tie_break: 'sum' }, /tieBreak is an option/],
  [{ ...points, capacities: [2, 0, 0] }, /capacity is an option/],
  [{ ...points, capacity: [2, 0, 0] }, /"capacity"/, { capacity: [2, 0, 1] }],
  [{ ...flat, size: 1 }, /"size"/],
  [{ ...flat, costLimit: 3 }, /"costLimit"/],
  [{ ...flat, backend: 'gpu' }, /"backend"/],
  [{ ...flat, signal: new AbortController().signal }, /"signal"/],
  [{ rows: 1, cols: 2, cost: () => 1, maximize: true }, /"maximize"/],
  [{ ...points, metrics: 'manhattan' }, /"metrics".*sources, targets, metric/],
  [{ ...points, Metric: 'chebyshev' }, /"Metric"/],
  [{ ...points, metirc: 'cityblock' }, /"metirc"/],
  [{ ...points, distance: 'haversine' }, /"distance"/],
  [{ ...points, distance: () => 1 }, /"distance".*rows, cols, cost/],
  [{ ...points, cost: () => 1 }, /"cost".*rows, cols, cost/],
  [{ ...flat, cost: () => 1 }, /"cost"/],
  [{ ...flat, stride: [1, 2] }, /stride.*data, shape, stride, offset/],
  [{ ...flat, stride: 4 }, /stride/],
  [{ ...flat, offset: 1 }, /offset/],
  [{ ...flat, shape: [3, 2] }, /shape/],
  [{ ...flat, order: 'F' }, /order/],
  [{ data, shape: [2, 3], fortranOrder: true }, /fortranOrder/],
  [{ data, shape: [2, 3], strides: [1, 2] }, /strides/],
  [{ sources: { ...flat, stride: [1, 2] }, targets: flat }, /stride of the sources/],
  [points, /metric belongs in the costs/, { metric: 'manhattan' }],
])('key %# would be ignored, and is refused', (costs, message, options) => {
  expect(() => solveSync(costs, options)).toThrow(TypeError);
  expect(() => solveSync(costs, options)).toThrow(message);
});

test.each([
  [points, { name: 'manhattan', id: 7, cost: 12, distance: 'km', metrics: { latency: 3 } }],
  [points, { maximize: false, partial: false, tieBreak: 'none', backend: 'cpu', capacity: 1 }],
  [
    points,
    { maximize: true, tieBreak: 'sum', size: 1 },
    { maximize: true, tieBreak: 'sum', size: 1 },
  ],
  [
    points,
    {
      device: 'drone 7',
      signal: 0.8,
      backend: 'osrm',
      algorithm: 'dijkstra',
      metrics: 'Euclidean',
    },
  ],
  [flat, { size: 6, metric: 'manhattan', sources: ['a', 'b'], order: 'C', layout: 'grid' }],
  [
    flat,
    { size: 2, stride: [3, 1], offset: 0, shape: [2, 3], strides: [12, 4], transposed: false },
  ],
  [
    flat,
    { stride: 3, cost: (row, col) => data[3 * row + col], distance: (pairs) => pairs.map(Number) },
  ],
])('keys %# mean nothing to us or agree, and are harmless', (costs, keys, options) => {
  expect(solveSync({ ...costs, ...keys }, options).value).toBe(solveSync(costs, options).value);
});

test('verify and rankMatrix mind only the options that they act on', () => {
  const job = { ...flat, tieBreak: 'sum', maximize: true };
  const solution = solveSync(job, { tieBreak: 'sum', maximize: true });
  expect(verify(job, solution, { maximize: true })).toEqual({ ok: true });
  expect(rankMatrix(job, { maximize: true }).data[5]).toBe(5);
  expect(() => verify(job, solution)).toThrow(/"maximize"/);
  expect(() => rankMatrix(job)).toThrow(/"maximize"/);
});
