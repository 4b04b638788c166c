/* Which columns of a matrix or of points name the rows, and which hold the numbers. */
import { describe } from '../../base/describe.js';
import { idKey } from '../ids.js';
import { isNumeric, isText } from '../numbers.js';
import type { Reading } from '../reading.js';
import { areOfOneSeries, namesAxis, namesIds, namesKeys, namesRemarks } from '../table/names.js';
import { distinctCount, holdsText, type Column, type Table } from '../table/table.js';
import { isCounting, isHollow, weighEdge, type Verdict } from './numeric-edges.js';
import { settle, slipError } from './verdicts.js';

export interface Split {
  /** The columns whose cells, joined, are a row's label. */
  labels: Column[];
  numbers: Column[];
}

/**
 * `isFirst` says whether the first column holds labels, where that is known. `reserved` columns have
 * another role already.
 */
export function splitLabels(
  table: Table,
  isFirst: boolean | undefined,
  reading: Reading,
  reserved: readonly Column[] = [],
): Split {
  const id = table.given('id');
  const columns = table.columns.filter((column) => column !== id && !reserved.includes(column));
  const first = columns[0]?.position === table.grid.margin ? columns[0] : undefined;
  const inner = new Set(
    columns.filter((column) => column !== first).filter(isNoNumbers(table, reading)),
  );
  const rest = columns.filter((column) => !inner.has(column));
  const hasOtherLabels = id !== undefined || [...inner].some(holdsText);
  const verdict =
    first && isFirst === undefined ? judgeFirst(table, rest, hasOtherLabels, reading) : undefined;
  if (verdict && verdict !== 'names') settle('labels', verdict, table, reading, false);
  const named = first && (isFirst ?? verdict === 'names') ? [first, ...inner] : [...inner];

  const numbers = rest.filter((column) => column !== named[0]);
  const isForced = isFirst && first && (reading.options.labels || inner.size === 0);
  const labels = id
    ? [id]
    : isForced
      ? [first]
      : reading.options.labels === false
        ? []
        : chooseLabels(named, numbers);
  const unused = named.filter((column) => !labels.includes(column));
  if (labels.length === 1 && labels[0] === first) {
    if (verdict)
      settle(
        'labels',
        verdict,
        table,
        reading,
        first.cells.some(isText) || !first.cells.some(isNumeric),
      );
  } else if (labels.length > 0 && !id) {
    const [other] = table.references(unused);
    reading.note(
      `Took ${table.list(labels)} as labels.`,
      other ? ['another column', { id: other }] : undefined,
    );
  }
  if (unused.length > 0) {
    reading.note(
      `Left out ${table.list(unused)}, as no ${reading.subject === 'costs' ? 'costs' : 'coordinates'}.`,
    );
  }
  return { labels, numbers };
}

/** Tests a column other than the first. One that is named like a row is a column of costs. */
function isNoNumbers(table: Table, reading: Reading): (column: Column) => boolean {
  const { columns, hasHeader } = table;
  const rowNames = new Set(columns.filter(holdsText).flatMap(({ cells }) => cells));
  const numbers = columns.filter(({ type }) => type === 'number');
  const keyCount = numbers.filter(({ name }) => namesKeys(name)).length;
  return (column) => {
    const { name, type, cells } = column;
    if (reading.subject === 'points' && namesAxis(name)) return false;
    if (name !== '' && rowNames.has(name) && !cells.includes(name)) return false;
    if (type === 'empty')
      return hasHeader && (name === '' || namesRemarks(name)) && !cells.some(Boolean);
    if (type === 'clock') return numbers.length > 0;
    if (type === 'text')
      return (
        name === '' ||
        !numbers.some((other) => areOfOneSeries(name, other.name) && numbers.length > 1)
      );
    if (type === 'mixed')
      return namesKeys(name) || namesRemarks(name) || (reading.subject === 'points' && hasHeader);
    // Among the costs, `Code` or `Label` may be a task.
    const isKey = /^(?:code|key|name|label)$/i.test(name)
      ? column === numbers[0] && distinctCount(column) === cells.length
      : namesKeys(name);
    return isKey && keyCount < numbers.length && cells.every((cell) => !/[.,]\d*[1-9]/.test(cell));
  };
}

/** The column whose labels are the header's, or else tell the rows apart, words before numbers. */
function chooseLabels(candidates: Column[], numbers: Column[]): Column[] {
  if (candidates.length === 1 && candidates[0].position < (numbers[0]?.position ?? 0))
    return candidates;
  const names = new Set(numbers.map(({ name }) => idKey(name)));
  const useful = candidates.filter(({ name, type }) => type !== 'empty' && !namesRemarks(name));
  const distinct = useful.filter((column) => distinctCount(column) === column.cells.length);
  const best =
    distinct.find(({ cells }) => cells.every((cell) => names.has(idKey(cell)))) ??
    distinct.find(holdsText) ??
    distinct[0];
  return best
    ? [best]
    : useful.filter(
        (column) =>
          distinctCount(column) > 1 ||
          (column === candidates[0] && column.position < numbers[0]?.position),
      );
}

/** `columns` are the first, and those after it that hold numbers. */
function judgeFirst(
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
  if (hasHeader && namesAxis(name)) return 'numbers';
  const axisCount = others.filter((column) => namesAxis(column.name)).length;
  if (axisCount >= Math.min(others.length, 2)) return hasOtherLabels ? 'numbers' : 'names';
  if (hasHeader && areOfOneSeries(name, others[0].name)) return 'numbers';
  if (cells.length < 2 || !isCounting(cells)) return 'numbers';
  return columns.length > 2 && cells.length > 2 ? 'unclear' : 'probably numbers';
}
