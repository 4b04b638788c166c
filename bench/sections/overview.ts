/* One problem of each kind, to show at a glance whether a change made anything slower. */
import { FAMILIES } from '../../problems/families.js';
import { matrixOf, sceneOf, toRows } from '../../problems/named.js';
import { patternOf } from '../../problems/sparse.js';
import { printCases, type Case } from '../compare.js';
import type { Settings } from '../settings.js';

const smallCase = (rows: number, length: number): Case => ({
  name: `${length} matrices of ${rows} × ${rows}`,
  problems: () => Array.from({ length }, (_, seed) => toRows(matrixOf('uniform', { rows, seed }))),
});

export function overview(settings: Settings): Promise<void> {
  const { n } = settings;
  const few = Math.ceil(n / 4);
  const cases: Case[] = [
    ...Object.keys(FAMILIES).map((name) => ({
      name: `${name}, ${n} × ${n}`,
      problems: () => [matrixOf(name, { rows: n })],
    })),
    smallCase(10, 10_000),
    smallCase(100, 100),
    { name: `takeoff, ${n} points`, problems: () => [sceneOf('takeoff', n)] },
    { name: `sparse, ${25 * n} rows`, problems: () => [patternOf('random', 125 * n)] },
    ...(['sum', 'lexicographic'] as const).map((tieBreak) => ({
      name: `euclidean, ${few} points, '${tieBreak}'`,
      problems: () => [sceneOf('euclidean', few)],
      options: { tieBreak },
    })),
  ];
  return printCases('Overview', cases, settings);
}
