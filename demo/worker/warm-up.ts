import { solve, type SolveOptions } from 'lbap';
import { buildMatrix, FAMILIES, POINT_FAMILIES, seededDraw } from '../../problems/families.js';

const SIZE = 48;

/** Solves a small problem, so that getting a device and compiling are not timed with the next. */
export async function warmUp(form: 'matrix' | 'points', options: SolveOptions): Promise<void> {
  const costs =
    form === 'matrix'
      ? buildMatrix(FAMILIES.clustered, { rows: SIZE })
      : POINT_FAMILIES.clustered(SIZE, SIZE, seededDraw(1));
  const { backend, algorithm, matcher, tieBreak, maximize } = options;
  await solve(costs, { backend, algorithm, matcher, tieBreak, maximize });
}
