/* Ladders from sweeps that write one bit matrix a threshold. */
import type { Task } from '../base/task.js';
import { BitGraph } from '../matching/bit-graph.js';
import type { Cover } from '../matching/cover.js';
import type { Minima } from './contract.js';
import type { BitLevel, Ladder, Sweeps } from './sweeps.js';
import type { Workspace } from './workspace.js';

export interface LevelSweeps extends Omit<Sweeps, 'mostPlanes' | 'findMinima' | 'fillLadder'> {
  findMinima(cover: Cover | undefined, levels: BitLevel[]): Task<Minima>;
  fillLevels(levels: BitLevel[]): Task;
}

export function withLadders(sweeps: LevelSweeps, workspace: Workspace): Sweeps {
  function* fill<Result>(
    { thresholds, planes }: Ladder,
    pass: (levels: BitLevel[]) => Task<Result>,
  ): Task<Result> {
    const levels = thresholds.map((threshold) => ({
      threshold,
      graph: new BitGraph(
        workspace,
        workspace.cols,
        new Int32Array(planes[0].length),
        new Int32Array(workspace.rows),
      ),
    }));
    const result = yield* pass(levels);
    for (const plane of planes) plane.fill(0);
    levels.forEach(({ graph }, index) => {
      const rung = levels.length - index;
      planes.forEach((plane, bit) => {
        if (rung % 2 ** bit === 0) graph.words.forEach((word, at) => (plane[at] ^= word));
      });
    });
    return result;
  }
  return {
    mostPlanes: 2,
    findMinima: (cover, ladder) =>
      ladder
        ? fill(ladder as Ladder, (levels) => sweeps.findMinima(cover, levels))
        : sweeps.findMinima(cover, []),
    fillLadder: (ladder) => fill(ladder, (levels) => sweeps.fillLevels(levels)),
    partitionSample: (...request) => sweeps.partitionSample(...request),
    fillBand: (...request) => sweeps.fillBand(...request),
    gather: (pairs) => sweeps.gather(pairs),
    sieve: () => sweeps.sieve(),
    close: () => sweeps.close?.(),
  };
}
