export { GpuError, InfeasibleError, InvalidCostsError, LbapError, LimitError } from './errors.js';
export { randomBottleneckMoments } from './random-moments.js';
export { rankMatrix } from './rank-matrix.js';
export { solve, solveSync } from './solve.js';
export type * from './types.js';
export { verify } from './verify.js';
