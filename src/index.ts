export { GpuError, InfeasibleError, InvalidCostsError, LbapError, LimitError } from './errors.js';
export type * from './types.js';
