import { solveSync } from 'lbap';
import { POINT_FAMILIES, type Matrix, type PointSets } from '../../problems/families.js';
import { pointsOf, sceneOf } from '../../problems/named.js';
import { SCENES } from '../../problems/scenes.js';
import { solveWithin } from '../baseline.js';
import { comparisonColumns } from '../compare.js';
import type { Footprint } from '../jobs.js';
import { named, solveApart } from '../processes.js';
import {
  megabytes,
  printRow,
  rounded,
  showRatio,
  showTime,
  startTable,
  type TimedOut,
} from '../report.js';
import type { Settings } from '../settings.js';
import { measureCpu, measureSolver } from '../timing.js';

/** From n = 4096 this gives 30,000. */
const MANY_POINTS = 30_000 / 4096;
const LONGEST_RATIO = 30;

/** What a user would write to get a matrix from points in the plane. */
function buildDistances({ sources, targets }: PointSets): Matrix {
  const data = new Float64Array(sources.rows * targets.rows);
  for (let row = 0, cell = 0; row < sources.rows; row++) {
    const [x, y] = sources.data.subarray(2 * row);
    for (let col = 0; col < targets.rows; col++) {
      const across = x - targets.data[2 * col];
      const up = y - targets.data[2 * col + 1];
      data[cell++] = Math.sqrt(across * across + up * up);
    }
  }
  return { rows: sources.rows, cols: targets.rows, data };
}

export async function points(settings: Settings): Promise<void> {
  const { n, baseline, timeoutMs } = settings;
  startTable(`Points, n = ${n}`, ['family', 'as points, ms', 'build the matrix and solve, ms']);
  for (const name of Object.keys(POINT_FAMILIES)) {
    const sets = pointsOf(name, n);
    const direct = await measureCpu(sets);
    const built = await measureSolver(sets, () => solveSync(buildDistances(sets)));
    printRow([name, showTime(direct), showTime(built)]);
  }

  // The baseline takes seconds at this size, so it gets one run, and is stopped once it has lost.
  const many = Math.round(n * MANY_POINTS);
  startTable(`Scenes, n = ${many}`, ['scene', ...comparisonColumns(settings)]);
  for (const name of Object.keys(SCENES)) {
    const own = await measureCpu(sceneOf(name, many));
    const cells = [name, showTime(own)];
    if (baseline) {
      const patience = Math.min(timeoutMs, Math.ceil(LONGEST_RATIO * own.median));
      const ms = solveWithin(patience, baseline, sceneOf(name, many))?.stats.ms.total;
      const other = ms ? { median: ms, least: ms, most: ms } : { overMs: patience };
      cells.push(showTime(other), showRatio([other], own));
    }
    printRow(cells);
  }
}

/** One run a size, each in a new process, with three times the usual time-out. */
export function millions(settings: Settings): void {
  const timeoutMs = 3 * settings.timeoutMs;
  const columns = ['100,000, s', '1,000,000, s', 'ratio', 'verify, s', 'peak MB'];
  startTable('Scenes of many points', ['scene', ...columns]);
  const seconds = (ms: number): string => rounded(ms / 1000);
  const show = (run: Footprint | TimedOut): string =>
    'overMs' in run ? `> ${seconds(run.overMs)}` : seconds(run.ms);
  const details = (run: Footprint | TimedOut): string[] =>
    'overMs' in run ? ['', ''] : [seconds(run.verifyMs), megabytes(run.peak)];
  for (const name of Object.keys(SCENES)) {
    const [tenth, whole] = [1e5, 1e6].map((count) =>
      solveApart(named('sceneOf', name, count), { timeoutMs }),
    );
    const ratio = 'ms' in tenth && 'ms' in whole ? rounded(whole.ms / tenth.ms) : '';
    printRow([name, show(tenth), show(whole), ratio, ...details(whole)]);
  }

  const title = '1,000,000 clients on 10,000 sites with room for 103 each';
  startTable(title, ['scene', 's', 'verify, s', 'peak MB']);
  for (const name of ['euclidean', 'clustered']) {
    const options = { capacity: 103 };
    const run = solveApart(named('sceneOf', name, 1e6, 1e4), { options, timeoutMs });
    printRow([name, show(run), ...details(run)]);
  }
}
