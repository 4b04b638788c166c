import { openGpuPage } from '../../scripts/gpu-page.js';
import type { SolveTiming } from '../timing.js';

type MeasureGpu = (family: string, rows: number) => Promise<SolveTiming>;

/** Keeps Chrome open for `work` alone, so that it does not disturb the other timings. */
export async function withGpu(
  work: (adapterName: string, measureGpu: MeasureGpu) => Promise<void>,
): Promise<void> {
  const { chrome, adapter } = await openGpuPage();
  try {
    await work(adapter.name, (...args) => chrome.call('bench/in-page.ts', 'measureGpu', ...args));
  } finally {
    await chrome.close();
  }
}
