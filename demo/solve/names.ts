export interface Labels {
  rowLabels?: readonly string[];
  colLabels?: readonly string[];
}

/** Lines with no label go by their index, from 0, as in the library. */
export const rowName = ({ rowLabels }: Labels, row: number): string =>
  rowLabels?.[row] ?? `row ${row}`;

export const colName = ({ colLabels }: Labels, col: number): string =>
  colLabels?.[col] ?? `col ${col}`;

export const pairName = (labels: Labels, row: number, col: number): string =>
  `${rowName(labels, row)} → ${colName(labels, col)}`;
