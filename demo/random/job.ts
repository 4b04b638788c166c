import { solveSync } from 'lbap';
import { seededDraw } from '../../problems/families.js';
import { formatCount } from '../page/format.js';
import type { Reporter } from '../worker/protocol.js';

export interface SimulationRequest {
  sizes: number[];
  trials: number;
  seed: number;
}

/** More optima of uniform random matrices of one size. */
export interface Batch {
  size: number;
  optima: number[];
}

const BATCH_MS = 100;

export function simulate(
  { sizes, trials, seed }: SimulationRequest,
  reporter: Reporter<Batch>,
): void {
  const draw = seededDraw(seed);
  const allCells = trials * sizes.reduce((sum, size) => sum + size ** 2, 0);
  let cellsDone = 0;
  for (const size of sizes) {
    const data = new Float32Array(size ** 2);
    for (let trial = 0; trial < trials;) {
      reporter.status(`Solving random matrices, n = ${formatCount(size)}…`, cellsDone / allCells);
      const optima: number[] = [];
      const deadline = performance.now() + BATCH_MS;
      do {
        for (let cell = 0; cell < data.length; cell++) data[cell] = draw();
        optima.push(solveSync({ rows: size, cols: size, data }).value);
        cellsDone += data.length;
      } while (++trial < trials && performance.now() < deadline);
      reporter.update({ size, optima });
    }
  }
}
