import { parseDecimal, type Cells } from '../settings/fields.js';
import { pairName, type Labels } from './names.js';
import type { Source } from './problem.js';

export function handLabels(cells: Cells): Required<Labels> {
  return {
    rowLabels: cells.map((_, row) => String.fromCharCode('A'.charCodeAt(0) + row)),
    colLabels: cells[0].map((_, col) => String(col + 1)),
  };
}

/** A cost, `null` for a forbidden pair, or nothing if the text is neither. */
export function parseCell(text: string): number | null | undefined {
  return ['', '-'].includes(text.trim()) ? null : parseDecimal(text);
}

/** Throws an error that names the first cell that is no cost. */
export function readHandMatrix(cells: Cells): Source {
  const labels = handLabels(cells);
  const costs = cells.map((texts, row) =>
    texts.map((text, col) => {
      const cost = parseCell(text);
      if (cost !== undefined) return cost;
      throw new Error(
        `The cell ${pairName(labels, row, col)} holds “${text}”. Enter a number such as 2.5, or ` +
          `leave it empty to forbid the pair.`,
      );
    }),
  );
  return { kind: 'hand', costs, labels };
}
