export { assignmentToCsv } from './assignment-csv.js';
export { readCosts, readPoints } from './read.js';
export type * from './types.js';
