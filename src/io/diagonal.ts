import { idKey } from './ids.js';

/** Gives each row's column on the diagonal, which may be past the last column, or -1. */
export type Diagonal = (row: number) => number;

interface Labelled {
  costs: object;
  rowLabels?: readonly string[];
  colLabels?: readonly string[];
}

/**
 * The diagonal pairs each place with itself. Labels say which pairs those are in long form, and in a
 * matrix where the labels of one side are all on the other. Elsewhere positions do.
 */
export function findDiagonal(file: Labelled, ignoreCase = false): Diagonal {
  const [rowLabels, colLabels] = [file.rowLabels, file.colLabels].map((labels) =>
    labels?.map((label) => idKey(label, ignoreCase)),
  );
  if (!rowLabels || !colLabels) return (row) => row;
  const colOfLabel = new Map(colLabels.map((label, col) => [label, col]));
  const sharedCount = new Set(rowLabels.filter((label) => colOfLabel.has(label))).size;
  const goesByLabel =
    'values' in file.costs ||
    (colOfLabel.size === colLabels.length &&
      sharedCount === Math.min(rowLabels.length, colLabels.length));
  return goesByLabel ? (row) => colOfLabel.get(rowLabels[row]) ?? -1 : (row) => row;
}
