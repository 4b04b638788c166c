import { afterEach, expect, test, vi } from 'vitest';
import { matrixOf } from '../../problems/named.js';
import { runSync } from '../../src/base/task.js';
import { solve } from '../../src/index.js';
import { measureCpu } from '../../src/solve/auto-cpu-rates.js';

const large = { rows: 4096, cols: 4096, data: new Uint8Array(4096 * 4096) };
const never = () => new Promise(() => {});
const hardware = (requestDevice) => ({
  info: { isFallbackAdapter: false },
  limits: {},
  requestDevice,
});

function offer(answer) {
  const requestAdapter = vi.fn(answer);
  vi.stubGlobal('navigator', { gpu: { requestAdapter } });
  return requestAdapter;
}

afterEach(() => vi.unstubAllGlobals());

test('a small problem asks for no adapter', async () => {
  const requestAdapter = offer(never);
  await solve(matrixOf('uniform', { rows: 500 }));
  expect(requestAdapter).not.toHaveBeenCalled();
});

test.each([
  ['never answers', never],
  ['is absent', async () => null],
  ['is software', async () => ({ info: { isFallbackAdapter: true } })],
])('an adapter that %s is asked once, and not waited for', async (_, answer) => {
  const requestAdapter = offer(answer);
  for (let call = 0; call < 2; call++) {
    const { stats } = await solve(large);
    expect([stats.backend, stats.fallback]).toEqual(['cpu', undefined]);
  }
  expect(requestAdapter).toHaveBeenCalledOnce();
});

test('a device that is refused three times is not asked for again', async () => {
  const requestDevice = vi.fn(() => Promise.reject(new Error('No.')));
  offer(async () => hardware(requestDevice));
  for (let call = 0; call < 4; call++) {
    await solve(large);
    await new Promise(setImmediate);
  }
  expect((await solve(large)).stats.fallback).toMatch(/No GPU device is available: No\./);
  expect(requestDevice).toHaveBeenCalledTimes(3);
});

test('a device that never comes is not waited for', async () => {
  const requestDevice = vi.fn(never);
  offer(async () => hardware(requestDevice));
  for (let call = 0; call < 2; call++) {
    expect((await solve(large)).stats.backend).toBe('cpu');
    await new Promise(setImmediate);
  }
  expect(requestDevice).toHaveBeenCalledOnce();
});

test.each(['cpuByte', 'cpuTerm'])('the rate %s can be measured', (rate) => {
  expect(runSync(measureCpu(rate))).toSatisfy((ms) => ms > 0 && ms < Infinity);
});
