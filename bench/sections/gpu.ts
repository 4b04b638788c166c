import { openGpuPage } from '../../scripts/gpu-page.js';
import { FAMILIES } from '../../problems/families.js';
import { matrixOf } from '../../problems/named.js';
import { timePeers } from '../processes.js';
import { megabytes, printRow, showRatio, showTime, startTable } from '../report.js';
import type { Settings } from '../settings.js';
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

export function gpu(settings: Settings): Promise<void> {
  return withGpu(async (adapter, measureGpu) => {
    const columns = ['ms', 'fastest peer ÷ lbap', 'passes', 'read-backs', 'MB up', 'MB down'];
    startTable(`The GPU back end on ${adapter}, n = ${settings.n}`, ['family', ...columns]);
    for (const name of Object.keys(FAMILIES)) {
      const timing = await measureGpu(name, settings.n);
      const matrix = matrixOf(name, { rows: settings.n });
      const peers = await timePeers({ name, matrix, optimum: timing.value }, settings);
      const { passes, roundTrips, bytesUploaded, bytesDownloaded } = timing.stats;
      const traffic = [bytesUploaded, bytesDownloaded].map(megabytes);
      printRow([name, showTime(timing), showRatio(peers, timing), passes, roundTrips, ...traffic]);
    }
  });
}
