/* Whether two columns behave as the ids in a list of pairs do. */
import { isText } from '../numbers.js';
import { LONG, MATRIX, type Reading } from '../reading.js';
import { areOfOneSeries, namesCosts, namesParty } from '../table/names.js';
import { distinctCount, type Column, type Table } from '../table/table.js';

/** Ids recur in a list of pairs: each column has at most this share of distinct ones. */
const DISTINCT_SHARE = 3 / 4;

export type Ends = [source: Column, target: Column];

/** What the sample shows of two columns. */
export interface Crossing {
  ends: Ends;
  count: number;
  distinct: number[];
  recur: boolean[];
  pairCount: number;
  /** Both recur, and together they tell nearly every row apart. */
  isCrossed: boolean;
}

export const isId = (cell: string): boolean => /^\d+(?:[.,]0+)?$/.test(cell) || isText(cell);

export function cross(ends: Ends): Crossing {
  const [sources, targets] = ends.map(({ cells }) => cells);
  const count = sources.length;
  const distinct = ends.map(distinctCount);
  const recur = distinct.map((ids) => ids <= DISTINCT_SHARE * count);
  const pairCount = new Set(sources.map((source, row) => `${source}\n${targets[row]}`)).size;
  const isCrossed =
    recur[0] && recur[1] && pairCount > Math.max(...distinct, DISTINCT_SHARE * count);
  return { ends, count, distinct, recur, pairCount, isCrossed };
}

/** For just three columns, the last of them numbers. */
export function threeListPairs(
  table: Table,
  crossing: Crossing,
  cost: Column,
  reading: Reading,
): boolean {
  const { ends, count, distinct, recur, pairCount } = crossing;
  const [source, target] = ends;
  if ((table.hasHeader ? source.name : source.cells[0]) === '') return false;
  if (target.cells.filter(isText).length > count / 2) return true;
  if (count === 0 || !ends.every(({ cells }) => cells.every(isId))) return false;
  if (namesCosts(cost.name) && !namesCosts(target.name)) return true;
  const hasNamedSources = source.cells.some(isText);
  const isOneSeries =
    table.hasHeader && [target, cost].every(({ name }) => areOfOneSeries(name, source.name));
  const areParties =
    ends.every(({ name }) => namesParty(name)) && !areOfOneSeries(target.name, cost.name);
  if (areParties && pairCount === count && recur[0]) return true;
  if (isOneSeries || (count <= 3 && !hasNamedSources)) return false;
  if (hasNamedSources && distinct[0] === count) return false;
  if (recur[0] && (hasNamedSources || (recur[1] && pairCount === count))) {
    // The sample may end inside the pairs of one id.
    const unlisted = distinct[0] * distinct[1] - count;
    const isEveryPair =
      unlisted === 0 || (count < table.height && unlisted < Math.max(...distinct));
    if (recur[1] && (hasNamedSources || isEveryPair)) return true;
    throw reading.ambiguity(table.grid.placeOf(), 'the three columns', LONG, MATRIX);
  }
  reading.note('Took the three columns as a matrix.', LONG);
  return false;
}
