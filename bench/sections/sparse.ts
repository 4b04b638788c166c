import { sparseOf } from '../../problems/named.js';
import { named, runJob } from '../processes.js';
import { megabytes, printRow, showTime, startTable } from '../report.js';
import { measureCpu } from '../timing.js';

export async function sparse(): Promise<void> {
  startTable('Sparse problems', ['rows', 'entries', 'ms', 'peak MB of the process']);
  for (const [rows, entries] of [
    [20_000, 100_000],
    [200_000, 1_000_000],
    [200_000, 10_000_000],
    [2_000_000, 10_000_000],
  ]) {
    const timing = await measureCpu(sparseOf(rows, entries));
    printRow([
      rows,
      entries,
      showTime(timing),
      megabytes(runJob('footprint', [named('sparseOf', rows, entries)]).peak),
    ]);
  }
}
