/* Whether the first column holds labels, which may be numbers. */
import { describe } from '../../base/describe.js';
import { isNumeric, isText } from '../numbers.js';
import type { Reading } from '../reading.js';
import {
  areOfOneSeries,
  namesAxis,
  namesIds,
  namesKeys,
  namesLook,
  namesQuantity,
} from '../table/names.js';
import { holdsText, type Column, type Table } from '../table/table.js';
import { isCounting, isHollow, weighEdge, type Verdict } from './numeric-edges.js';
import { slipError } from './verdicts.js';

/** `columns` are the first, and those after it that hold numbers. */
export function judgeFirstColumn(
  table: Table,
  columns: Column[],
  hasOtherLabels: boolean,
  reading: Reading,
): Verdict {
  const [{ name: corner, cells, position }, neighbour] = columns;
  const { hasHeader, height } = table;
  const textCount = cells.filter(isText).length;
  if (!neighbour) return table.columns.length > 1 && holdsText(columns[0]) ? 'names' : 'numbers';
  if (hasHeader && (corner === '' || (namesIds(corner) && !namesIds(neighbour.name))))
    return 'names';
  if (hasHeader && namesKeys(corner) && !namesKeys(neighbour.name)) return 'names';

  const hasOwnHeading = hasHeader && !areOfOneSeries(corner, neighbour.name);
  if (textCount > cells.filter(isNumeric).length) return 'names';
  if (textCount > 0 && hasOwnHeading && height === columns.length - 1) return 'names';
  if (textCount > 0 && !hasOtherLabels) {
    const row = table.grid.sampled[Number(hasHeader) + cells.findIndex(isText)];
    throw slipError(
      describe(row.cell(position)),
      { line: row.line, column: position + 1 },
      'labels',
      reading,
    );
  }
  // A count before a column of names numbers the rows.
  const isBeforeText = table.columns[1] !== neighbour && holdsText(table.columns[1]);
  if (isBeforeText && cells.length > 1 && isCounting(cells) && !namesAxis(corner)) return 'names';

  if (reading.subject === 'points') return judgeFirstCoordinate(columns, hasHeader, hasOtherLabels);
  const verdict = weighEdge(cells, {
    isSquareWithIt: height === columns.length,
    isSquareWithoutIt: height === columns.length - 1,
    revealsDiagonal: () => isHollow(columns.slice(1)),
    hasOwnHeading,
  });
  // Under a name of the same series as the next, the column is like the others.
  return hasHeader && !hasOwnHeading && verdict !== 'numbers' ? 'probably numbers' : verdict;
}

function judgeFirstCoordinate(
  columns: Column[],
  hasHeader: boolean,
  hasOtherLabels: boolean,
): Verdict {
  const [{ name, cells }, ...others] = columns;
  if ([namesAxis, namesQuantity, namesLook].some((test) => test(name))) return 'numbers';
  const axisCount = others.filter((column) => namesAxis(column.name)).length;
  if (axisCount >= Math.min(others.length, 2)) return hasOtherLabels ? 'numbers' : 'names';
  if (hasHeader && areOfOneSeries(name, others[0].name)) return 'numbers';
  if (cells.length < 2 || !isCounting(cells)) return 'numbers';
  return columns.length > 2 && cells.length > 2 ? 'unclear' : 'probably numbers';
}
