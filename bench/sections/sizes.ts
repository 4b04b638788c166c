/* How time and memory follow the shape, the precision and the size. */
import { execFileSync } from 'node:child_process';
import { solveSync } from 'lbap';
import { munkres } from 'munkres';
import { FAMILIES } from '../../problems/families.js';
import { matrixOf, toRows } from '../../problems/named.js';
import { named, nodeCommand, runJob } from '../processes.js';
import { megabytes, printRow, showRatio, showScaledTime, showTime, startTable } from '../report.js';
import type { Settings } from '../settings.js';
import { assertProven, measureCpu, measureInTurns, type Timing } from '../timing.js';
import { withGpu } from './gpu.js';

/** From n = 4096 these give 13,000, which has ten times the cells, and 20,000. */
const TENFOLD = 13_000 / 4096;
const LARGEST_IN_LOOP = 3000 / 4096;
const HUGE = 20_000 / 4096;

export async function shapes({ n }: Settings): Promise<void> {
  const [short, long] = [Math.ceil(n / 4), 4 * n];
  const variants = {
    float64: { rows: n, float64: true },
    [`${short} × ${long}`]: { rows: short, cols: long },
    [`${long} × ${short}`]: { rows: long, cols: short },
  };
  const title = `Time as a multiple of that for ${n} × ${n} float32`;
  startTable(title, ['family', 'ms', ...Object.keys(variants)]);
  for (const name of Object.keys(FAMILIES)) {
    const square = await measureCpu(matrixOf(name, { rows: n }));
    const ratios: string[] = [];
    for (const spec of Object.values(variants)) {
      ratios.push(showRatio([await measureCpu(matrixOf(name, spec))], square));
    }
    printRow([name, showTime(square), ...ratios]);
  }
}

export async function growth(settings: Settings): Promise<void> {
  const { n } = settings;
  const large = Math.round(n * TENFOLD);
  const memory = [n, large].map((side) => `MB beyond ${megabytes(4 * side ** 2)} MB of input`);
  const columns = [`n = ${n}, ms`, `n = ${large}, ms`, 'ratio', ...memory];
  startTable('Ten times the cells', ['family', ...columns]);
  for (const name of Object.keys(FAMILIES)) {
    const before = await measureCpu(matrixOf(name, { rows: n }));
    const after = await measureCpu(matrixOf(name, { rows: large }));
    const bytes = [n, large].map(
      (side) => runJob('footprint', [named('matrixOf', name, { rows: side })]).peakBeyondInput,
    );
    const times = [showTime(before), showTime(after), showRatio([after], before)];
    printRow([name, ...times, ...bytes.map(megabytes)]);
  }
  risingSizes(settings);
}

function risingSizes({ n, baseline }: Settings): void {
  const largest = String(Math.round(n * LARGEST_IN_LOOP));
  startTable(`One loop over n = 200 to ${largest}, in steps of 10`, ['build', 'peak MB']);
  const [node, ...args] = nodeCommand('rising-sizes.ts');
  for (const { name, dist } of [
    { name: 'working tree', dist: '' },
    ...(baseline ? [baseline] : []),
  ]) {
    printRow([name, megabytes(Number(execFileSync(node, [...args, largest, dist])))]);
  }
}

export function huge({ n }: Settings): Promise<void> {
  const rows = Math.round(n * HUGE);
  return withGpu(async (adapter, measureGpu) => {
    const columns = ['family', 'CPU, ms', `${adapter}, ms`, 'passes', 'read-backs'];
    startTable(`n = ${rows}, which the GPU takes in tiles`, columns);
    for (const name of ['uniform', 'euclidean']) {
      const cpu = await measureCpu(matrixOf(name, { rows }));
      const gpu = await measureGpu(name, rows);
      printRow([name, showTime(cpu), showTime(gpu), gpu.stats.passes, gpu.stats.roundTrips]);
    }
  });
}

export async function small(): Promise<void> {
  const columns = ['matrix', 'munkres (sum problem)', 'solveSync', 'munkres ÷ lbap'];
  startTable('Small arrays of rows, µs a call', columns);
  for (const rows of [10, 100]) {
    for (const name of Object.keys(FAMILIES)) {
      // Many different matrices a run, so that no branch predictor can learn them.
      const batch = Array.from({ length: 10_000 / rows }, (_, seed) =>
        toRows(matrixOf(name, { rows, seed, float64: true })),
      );
      const solveAll = (solver: (costs: number[][]) => unknown) => () => {
        for (const costs of batch) solver(costs);
      };
      for (const costs of batch) assertProven(costs, solveSync(costs));
      const [rival, own] = await measureInTurns([solveAll(munkres), solveAll(solveSync)]);
      const perCall = (timing: Timing): string => showScaledTime(timing, 1000 / batch.length);
      printRow([
        `${name} ${rows} × ${rows}`,
        perCall(rival),
        perCall(own),
        showRatio([rival], own),
      ]);
    }
  }
}
