import { isNumeric, isText, isWholeNumber } from '../numbers.js';
import { errorAt, type Choice, type Reading } from '../reading.js';
import { areOfOneSeries, namesCosts, namesSources, namesTargets } from './names.js';
import type { Table } from './table.js';

/** Where each row of a table in long form has its three parts. */
export interface LongLayout {
  header: boolean;
  source: number;
  target: number;
  cost: number;
}

const LONG: Choice = ['source, target and cost', { format: 'long' }];
const MATRIX: Choice = ['a matrix', { format: 'matrix' }];
/** Ids recur in a list of pairs: each column has at most this share of distinct ones. */
const DISTINCT_SHARE = 3 / 4;

/** The columns of a table that lists pairs, or nothing for a matrix. */
export function findLongLayout(table: Table, reading: Reading): LongLayout | undefined {
  const { format, header, labels } = reading.options;
  const isDemanded = format === 'long';
  if (!isDemanded && (format || labels !== undefined || reading.subject === 'points')) {
    return undefined;
  }
  const named = header === false ? undefined : findNamedColumns(table, reading);
  const hasHeader = header ?? startsWithHeader(table);
  if (!named && table.width !== 3) {
    if (!isDemanded) return undefined;
    throw errorAt(
      { line: table.first.line, column: table.columnOf(Math.min(table.width, 3)) },
      `long form has the 3 columns source, target and cost, but this table has ${table.width}.`,
    );
  }
  if (!isDemanded) {
    if (!named && !listsPairs(table, hasHeader, reading)) return undefined;
    const under = named || hasHeader ? ', under a header' : '';
    reading.note(`Took each line as ${LONG[0]}${under}. Pairs not listed are forbidden.`, MATRIX);
  }
  table.checkFirstRow();
  return named ?? { header: hasHeader, source: 0, target: 1, cost: 2 };
}

/** A first line whose cost is no number is a header, unless it is a pair with a slip in its cost. */
function startsWithHeader({ first, leadingColumns }: Table): boolean {
  const cost = first.cells[2] ?? '';
  const idsRecur = leadingColumns.some((ids, column) => ids.includes(first.cells[column]));
  return isText(cost) && !/^\p{N}/u.test(cost) && !idsRecur;
}

/** A header that names one column of sources and one of targets may have them in any order. */
function findNamedColumns(table: Table, reading: Reading): LongLayout | undefined {
  const { cells, line } = table.first;
  const columnsThat = (test: (name: string, column: number) => boolean): number[] =>
    cells.flatMap((name, column) => (test(name, column) ? [column] : []));
  const sources = columnsThat((name) => namesSources(name) && !namesTargets(name));
  const targets = columnsThat((name) => namesTargets(name) && !namesSources(name));
  if (sources.length !== 1 || targets.length !== 1 || cells.some(isNumeric)) return undefined;

  const [[source], [target]] = [sources, targets];
  const others = columnsThat(
    (name, column) => name !== '' && column !== source && column !== target,
  );
  if (others.length <= 1) {
    return others.length === 1 ? { header: true, source, target, cost: others[0] } : undefined;
  }
  throw errorAt(
    { line, column: table.columnOf(others[1]) },
    `beside sources and targets, ${others.length} columns could hold the cost. Keep only one, or ` +
      `for a matrix use ${reading.spell(MATRIX[1])}.`,
  );
}

function listsPairs(table: Table, hasHeader: boolean, reading: Reading): boolean {
  const { cells, line } = table.first;
  if (cells.length < 3 || cells[0] === '') return false;
  const [sources, targets] = table.leadingColumns.map((column, index) =>
    hasHeader ? column : [cells[index], ...column],
  );
  const count = sources.length;
  if (targets.filter(isText).length > count / 2) return true;

  const areIds = (ids: string[]): boolean => ids.every((id) => isWholeNumber(id) || isText(id));
  if (count === 0 || !areIds(sources) || !areIds(targets)) return false;
  if (hasHeader && namesCosts(cells[2]) && !namesCosts(cells[1])) return true;
  const isOneSeries = cells.every((name) => areOfOneSeries(name, cells[0]));
  if ((hasHeader && isOneSeries) || (count <= 3 && !sources.some(isText))) return false;

  const pairs = sources.map((source, index) => `${source}\n${targets[index]}`);
  const [sourceCount, targetCount, pairCount] = [sources, targets, pairs].map(
    (ids) => new Set(ids).size,
  );
  const hasNamedSources = sources.some(isText);
  if (hasNamedSources && sourceCount === count) return false;
  const sourcesRecur = sourceCount <= DISTINCT_SHARE * count;
  const targetsRecur = targetCount <= DISTINCT_SHARE * count;
  if (sourcesRecur && (hasNamedSources || (targetsRecur && pairCount === count))) {
    const isEveryPair = sourceCount * targetCount === count;
    if (targetsRecur && (hasNamedSources || isEveryPair)) return true;
    throw reading.ambiguity({ line, column: table.columnOf(0) }, 'the three columns', LONG, MATRIX);
  }
  reading.note('Took the three columns as a matrix.', LONG);
  return false;
}
