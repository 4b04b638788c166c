import { solveSync } from 'lbap';
import { POINT_FAMILIES, type Matrix, type PointSets } from '../../problems/families.js';
import { pointsOf } from '../../problems/named.js';
import { named, runJob } from '../processes.js';
import { megabytes, printRow, rounded, showTime, startTable } from '../report.js';
import type { Settings } from '../settings.js';
import { measureCpu, measureSolver } from '../timing.js';

/** From n = 4096 this gives 30,000. */
const MANY_POINTS = 30_000 / 4096;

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

export async function points({ n }: Settings): Promise<void> {
  const many = Math.round(n * MANY_POINTS);
  const columns = ['as points, ms', 'build the matrix and solve, ms', `n = ${many}, ms`, 'peak MB'];
  startTable(`Points, n = ${n}`, ['family', ...columns]);
  for (const name of Object.keys(POINT_FAMILIES)) {
    const sets = pointsOf(name, n);
    const direct = await measureCpu(sets);
    const built = await measureSolver(sets, () => solveSync(buildDistances(sets)));
    const { ms, peak } = runJob('footprint', [named('pointsOf', name, many)]);
    printRow([name, showTime(direct), showTime(built), rounded(ms), megabytes(peak)]);
  }
}
