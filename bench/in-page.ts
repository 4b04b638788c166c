/* The part of the benchmark that runs in Chrome. */
import { solve } from 'lbap';
import { matrixOf } from '../problems/named.js';
import { measureSolver, type SolveTiming } from './timing.js';

export function measureGpu(family: string, rows: number): Promise<SolveTiming> {
  const matrix = matrixOf(family, { rows });
  return measureSolver(matrix, () => solve(matrix, { backend: 'gpu' }));
}
