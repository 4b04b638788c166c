import { expect, test } from 'vitest';
import { buildMatrix, FAMILIES } from '../../problems/families.js';
import { pointsOf } from '../../problems/named.js';
import { patternOf } from '../../problems/sparse.js';
import { GpuError, solve, solveSync } from '../../src/index.js';
import { expectRejection, METHODS } from '../support/checks.js';

test('solveSync gives what solve gives', async () => {
  const matrix = buildMatrix(FAMILIES.clustered, { rows: 200 });
  for (const options of Object.values(METHODS)) {
    const { value, rowToCol, certificate } = await solve(matrix, options);
    expect(solveSync(matrix, options)).toMatchObject({ value, rowToCol, certificate });
  }
});

test('solveSync refuses the GPU, and honours an abort', () => {
  expect(() => solveSync([[1]], { backend: 'gpu' })).toThrow(/Call solve/);
  const controller = new AbortController();
  const options = {
    signal: controller.signal,
    onProgress: () => controller.abort(new Error('stop')),
  };
  expect(() => solveSync(buildMatrix(FAMILIES.shifted, { rows: 200 }), options)).toThrow('stop');
});

test("with no WebGPU, 'gpu' is an error and 'auto' takes the CPU", async () => {
  await expectRejection(solve([[1]], { backend: 'gpu' }), GpuError, /WebGPU is absent/);
  const { stats } = await solve({ rows: 4096, cols: 4096, data: new Uint8Array(4096 * 4096) });
  expect(stats).toMatchObject({ backend: 'cpu', roundTrips: 0, bytesUploaded: 0 });
});

test('cell indices past 2^31 do not overflow', () => {
  const [rows, cols] = [2100, 2 ** 20];
  // Pages of zeros that are only read take no memory.
  const data = new Uint8Array(rows * cols).fill(9, (rows - 1) * cols);
  data[rows * cols - 2] = 0;
  const { value, rowToCol } = solveSync({ rows, cols, data });
  expect([value, rowToCol[rows - 1]]).toEqual([0, cols - 2]);
});

/** Processor time, not wall time, so that a busy machine does not matter. */
async function longestStretchMs(costs, options) {
  const now = () => process.cpuUsage().user / 1000;
  const controller = new AbortController();
  const start = now();
  let [last, longest, isRunning] = [start, 0, true];
  const tick = () => {
    [last, longest] = [now(), Math.max(longest, now() - last)];
    if (last - start > 700) controller.abort('enough');
    if (isRunning) setImmediate(tick);
  };
  setImmediate(tick);
  await solve(costs, { ...options, signal: controller.signal }).catch((reason) => {
    if (reason !== 'enough') throw reason;
  });
  isRunning = false;
  tick();
  return longest;
}

test('long work gives way to the event loop throughout', async () => {
  const matrix = buildMatrix(FAMILIES.product, { rows: 2048 });
  const ways = [...Object.values(METHODS), { tieBreak: 'sum' }, { tieBreak: 'lexicographic' }];
  const problems = ways.map((options) => [matrix, options]);
  problems.push([pointsOf('shifted', 9000), {}], [patternOf('random', 1e6), {}]);
  for (const [costs, options] of problems) {
    // The compiler's and the collector's threads count too, so this is looser than the 50 ms aim.
    expect(await longestStretchMs(costs, options), JSON.stringify(options)).toBeLessThan(200);
  }
});
