/* Which columns of a matrix or of points name the rows, and which hold the numbers. */
import { idKey } from '../ids.js';
import { isNumeric, isText } from '../numbers.js';
import type { Reading } from '../reading.js';
import { areOfOneSeries, namesAxis, namesKeys, namesLook, namesRemarks } from '../table/names.js';
import { distinctCount, holdsText, type Column, type Table } from '../table/table.js';
import { judgeFirstColumn } from './first-column.js';
import { settle } from './verdicts.js';

/** Such as `12 km` or `3x`. */
const NUMBER_LIKE = /^[-+]?\d\S*(?: \S+)?$/;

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
    first && isFirst === undefined
      ? judgeFirstColumn(table, rest, hasOtherLabels, reading)
      : undefined;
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
  const isAllWords = numbers.every(({ type, cells }) =>
    type === 'empty'
      ? unused.some(holdsText)
      : type === 'text' && !cells.some((cell) => NUMBER_LIKE.test(cell)),
  );
  if (isAllWords && reserved.length === 0) throw table.noNumbersError();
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
  if (unused.length > 0) reading.note(`Left out ${table.list(unused)}.`);
  return { labels, numbers };
}

/** Tests a column other than the first. One that is named like a row is a column of costs. */
function isNoNumbers(table: Table, reading: Reading): (column: Column) => boolean {
  const { columns, hasHeader } = table;
  const rowNames = new Set(columns.filter(holdsText).flatMap(({ cells }) => cells));
  const numbers = columns.filter(({ type }) => type === 'number');
  const keyCount = numbers.filter(({ name }) => namesKeys(name)).length;
  const isLeading = ({ position }: Column): boolean => position < (numbers[0]?.position ?? 0);
  const isNamedSo = ({ name }: Column): boolean => namesKeys(name) || namesRemarks(name);
  const isPoints = reading.subject === 'points';

  /** Words that stand among the numbers, and look like them or are named like them, are slips. */
  function holdsWords(column: Column): boolean {
    if (isLeading(column) || isNamedSo(column) || (isPoints && hasHeader)) return true;
    const { name, type, cells } = column;
    if (type === 'mixed' || (!hasHeader && cells.length === 1)) return false;
    if (cells.every((cell) => NUMBER_LIKE.test(cell))) return false;
    return (
      name === '' ||
      numbers.length < 2 ||
      ![numbers[0], numbers[numbers.length - 1]].some((other) => areOfOneSeries(name, other.name))
    );
  }

  function holdsKeys(column: Column): boolean {
    const { name, cells } = column;
    // Among the costs, `Code` or `Label` may be a task.
    const isDoubtful = /^(?:code|key|name|label)$/i.test(name);
    if (isDoubtful && (column !== numbers[0] || distinctCount(column) < cells.length)) return false;
    return (
      namesKeys(name) &&
      keyCount < numbers.length &&
      !cells.some((cell) => /[.,]\d*[1-9]/.test(cell))
    );
  }

  return (column) => {
    const { name, type, cells } = column;
    if (isPoints && namesAxis(name)) return false;
    if (name !== '' && rowNames.has(name) && !cells.includes(name)) return false;
    if (type === 'empty')
      return hasHeader && (name === '' || namesRemarks(name)) && !cells.some(Boolean);
    if (type === 'clock') return isPoints || isLeading(column);
    return type === 'number' ? holdsKeys(column) : holdsWords(column);
  };
}

/** The column whose labels are the header's, or else tell the rows apart, words before numbers. */
function chooseLabels(candidates: Column[], numbers: Column[]): Column[] {
  if (candidates.length === 1 && candidates[0].position < (numbers[0]?.position ?? 0))
    return candidates;
  const names = new Set(numbers.map(({ name }) => idKey(name)));
  const useful = candidates.filter(
    ({ name, type }) => type !== 'empty' && !namesRemarks(name) && !namesLook(name),
  );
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
