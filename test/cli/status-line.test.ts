import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { StatusLine } from '../../src/cli/status-line.js';

beforeEach(() => void vi.useFakeTimers().stubEnv('TERM', 'xterm'));
afterEach(() => void vi.useRealTimers().unstubAllEnvs());

async function writesDuring(ms, isTTY, progress = { lower: 1 / 3, upper: 5, phase: 'search' }) {
  const writes = [];
  const status = new StatusLine({ isTTY, columns: 80, write: (text) => writes.push(text) });
  await status.follow(async (onProgress) => {
    onProgress({ ...progress, probes: 1 });
    await vi.advanceTimersByTimeAsync(ms);
  });
  return writes;
}

test('long work shows its bounds on a terminal, and erases them at the end', async () => {
  expect((await writesDuring(600, true)).slice(-2)).toEqual([
    '\r\x1b[KSolving… 0.5 s, optimum from 0.333333 to 5',
    '\r\x1b[K',
  ]);
});

test('short work, and work that is not on a terminal, shows nothing', async () => {
  expect(await writesDuring(100, true)).toEqual([]);
  expect(await writesDuring(600, false)).toEqual([]);
});

test('a tie-break is shown as one', async () => {
  const writes = await writesDuring(600, true, { lower: 5, upper: 5, phase: 'tieBreak' });
  expect(writes.at(-2)).toBe('\r\x1b[KBreaking ties… 0.5 s, optimum 5');
});
