import { LimitError } from './errors.js';

/** Rows or columns of a matrix or of point sets. One float64 row still fits a default GPU binding. */
export const MAX_DENSE_SIDE = 2 ** 24;
/** Three bit matrices of this many cells fit WebAssembly's 4 GiB. */
export const MAX_DENSE_CELLS = 2 ** 33;
export const MAX_COORDINATES = 2 ** 26;
export const MAX_SPARSE_SIDE = 2 ** 26;
/** Pairs held as a list: sparse entries, or a matrix of ranks. */
export const MAX_LISTED_PAIRS = 2 ** 28;
/** Cells of a matrix that the library fills itself, as from a function: 8 GiB of float64. */
export const MAX_FILLED_CELLS = 2 ** 30;
/** The rank test stores one residue a cell and takes cubic time. */
export const MAX_ALGEBRAIC_CELLS = 2 ** 22;

export function checkLimit(count: number, limit: number, what: string, remedy: string): void {
  if (count <= limit) return;
  const [found, allowed] = [count, limit].map((number) => number.toLocaleString('en-US'));
  throw new LimitError(`${found} ${what} is past the limit of ${allowed}. ${remedy}`);
}

export function checkDenseLimits(rows: number, cols: number): void {
  const remedy = 'List only the plausible pairs, in the sparse form.';
  checkLimit(rows, MAX_DENSE_SIDE, 'rows', remedy);
  checkLimit(cols, MAX_DENSE_SIDE, 'columns', remedy);
  checkLimit(rows * cols, MAX_DENSE_CELLS, 'cells', remedy);
}
