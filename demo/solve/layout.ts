import type { Matrix } from '../../problems/families.js';
import { shapeOf, type TableCosts } from './entries.js';

/** The order in which the rows, or the columns, are drawn. */
export interface Order {
  /** The line at each place. */
  lineAt: Int32Array;
  /** The place of each line. */
  placeOf: Int32Array;
}

export interface Layout {
  rows: Order;
  cols: Order;
  isSorted: boolean;
}

export function plainLayout(costs: TableCosts): Layout {
  const { rows, cols } = shapeOf(costs);
  return { rows: orderBy(rows), cols: orderBy(cols), isSorted: false };
}

/**
 * A generated matrix comes shuffled, and looks like noise. Sorting its rows by their cost to one
 * far column, and its columns by their cost from the row nearest to that, shows its structure.
 */
export function sortedLayout({ rows, cols, data }: Matrix): Layout {
  const farCol = orderBy(cols, (col) => -data[col]).lineAt[0];
  const rowOrder = orderBy(rows, (row) => data[row * cols + farCol]);
  const nearRow = rowOrder.lineAt[0];
  const colOrder = orderBy(cols, (col) => data[nearRow * cols + col]);
  return { rows: rowOrder, cols: colOrder, isSorted: true };
}

function orderBy(count: number, keyOf?: (line: number) => number): Order {
  const lineAt = new Int32Array(count).map((_, line) => line);
  if (keyOf) lineAt.sort((first, second) => keyOf(first) - keyOf(second));
  const placeOf = new Int32Array(count);
  lineAt.forEach((line, place) => (placeOf[line] = place));
  return { lineAt, placeOf };
}
