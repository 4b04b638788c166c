/* Finds the two columns of ids in a list of pairs whose names do not say which they are. */

import type { Reading } from '../reading.js';
import {
  areOfOneSeries,
  namesAxis,
  namesCosts,
  namesEnd,
  namesKeys,
  namesMeasure,
  namesParty,
  namesQuantity,
  namesRemarks,
  namesStart,
  wordsOf,
} from '../table/names.js';
import { distinctCount, holdsText, type Column, type Table } from '../table/table.js';
import { cross, isId, threeListPairs, type Crossing, type Ends } from './crossing.js';
import { isCounting } from './numeric-edges.js';

const MOST_CANDIDATES = 6;
/** How many rows make it unlikely that numbers look like ids by chance. */
const ROWS_WITH_A_SIGN = 12;
const ROWS_WITH_SIGNS = 6;

/** The columns that have no role yet, and those that the options gave one. */
interface Known {
  free: Column[];
  source?: Column;
  target?: Column;
  cost?: Column;
  demanded: boolean;
}

const holdsIds = (column: Column): boolean => holdsText(column) || column.cells.every(isId);

/** The columns that could be a pair's cost. One that is named so may be full of slips. */
export function measuresAmong(columns: Column[]): Column[] {
  return columns.filter((column) => {
    const { name, type, cells } = column;
    if (
      namesKeys(name) ||
      (name === '' && cells.length > 1 && isCounting(cells) && columns.length > 1)
    )
      return false;
    if (namesMeasure(name)) return type !== 'text' || cells.some((cell) => /^\d/.test(cell));
    return (type === 'number' || type === 'clock') && !namesAxis(name) && !namesQuantity(name);
  });
}

export function findEnds(table: Table, known: Known, reading: Reading): Ends | undefined {
  const { free, source, target, cost, demanded } = known;
  const isPlain = free.length === 3 && !source && !target && !cost;
  const isInOrder =
    isPlain &&
    !holdsText(free[2]) &&
    !(namesCosts(free[0].name) && !holdsText(free[0]) && !namesCosts(free[2].name));
  if (isInOrder) {
    const crossing = cross([free[0], free[1]]);
    const isLong = demanded || threeListPairs(table, crossing, free[2], reading);
    if (isLong) return oriented(crossing.ends);
    if (!namesCosts(free[1].name)) return undefined;
  }
  const best = bestCrossing(known);
  if (!best) return demanded && isPlain ? [free[0], free[1]] : undefined;
  const others = cost ? [cost] : free.filter((column) => !best.ends.includes(column));
  if (!demanded && !listsPairs(table, best, others, reading)) return undefined;
  return source || target ? best.ends : oriented(best.ends);
}

const oriented = ([first, second]: Ends): Ends =>
  namesEnd(first.name) && namesStart(second.name) ? [second, first] : [first, second];

function bestCrossing({ free, source, target }: Known): Crossing | undefined {
  const isEnd = (column: Column): boolean =>
    holdsIds(column) &&
    (namesKeys(column.name) ||
      ![namesMeasure, namesRemarks, namesQuantity].some((test) => test(column.name)));
  const isNamed = (column: Column): boolean => holdsText(column) || namesParty(column.name);
  const ids = free.filter((column) => isEnd(column));
  const candidates = ids
    .filter((column, index) => index < 3 || isNamed(column))
    .slice(0, MOST_CANDIDATES);
  const crossings = (source ? [source] : candidates).flatMap((first, index) =>
    (target ? [target] : candidates.slice(source ? 0 : index + 1)).map((second) =>
      cross([first, second]),
    ),
  );
  const merits = ({ ends, isCrossed, pairCount, distinct }: Crossing): number[] => [
    Number(isCrossed && ends.every(isNamed)),
    Number(isCrossed),
    ends.filter(isNamed).length,
    Number(Math.min(...distinct) > 1),
    pairCount,
  ];
  const lead = (a: Crossing, b: Crossing): number =>
    merits(b)
      .map((merit, at) => merit - merits(a)[at])
      .find(Boolean) ?? 0;
  return crossings.sort(lead)[0];
}

/** For a table with more columns than a pair needs, or with them in another order. */
function listsPairs(table: Table, crossing: Crossing, others: Column[], reading: Reading): boolean {
  const { ends, count, distinct, recur, pairCount, isCrossed } = crossing;
  const measures = measuresAmong(others);
  const textCount = ends.filter(({ type }) => type === 'text').length;
  // An empty corner is a matrix's.
  const isUnderCorner = table.hasHeader && ends[0].name === '';
  if (measures.length === 0 || (isUnderCorner && !isCrossed)) return false;
  if (textCount === 2 && measures.length === 1) return true;
  const isSeries = table.hasHeader && measures.length > 1 && areAlike(measures);
  if (isSeries && !(isCrossed && namesMeasure(measures[0].name))) return false;

  const areNamed = ends.every((column) => holdsText(column) || namesParty(column.name));
  const named = measures.filter(({ name }) => namesMeasure(name));
  const isOneToOne = distinct.every((ids) => ids === pairCount);
  if (areNamed && named.length === measures.length && (measures.length === 1 || !isOneToOne))
    return true;
  const isInSeries = (end: Column): boolean =>
    table.hasHeader &&
    measures.some(({ name }) => name.length > 1 && areOfOneSeries(name, end.name));
  if (!recur[0] || !isCrossed || ends.some(isInSeries)) return false;
  const hasCost = named.length === 1 || (named.length > 1 && !areAlike(named));
  if (hasCost && (areNamed || textCount > 0)) return true;
  // Where another column of words tells the rows apart, these two only sort them into groups.
  if (
    others.some((column) => holdsText(column) && distinctCount(column) === count) &&
    measures.length > 1
  )
    return false;
  if (textCount > 0 || ends.every(({ name }) => namesKeys(name))) return true;
  if (pairCount < count || table.height <= table.columns.length) return false;

  const [sources, targets] = distinct;
  const isGrid =
    count === sources * targets || (sources === targets && count === sources * (targets - 1));
  const comesInRuns = ends.some(
    ({ cells }, end) => cells.filter((id, row) => id !== cells[row - 1]).length === distinct[end],
  );
  const signCount = [comesInRuns, isGrid, areNamed, hasCost].filter(Boolean).length;
  if (signCount > 0 && count >= (signCount > 1 ? ROWS_WITH_SIGNS : ROWS_WITH_A_SIGN)) return true;
  const [from, to] = table.references(ends);
  reading.note(`Took the table as a matrix, though ${table.list(ends)} recur as ids do.`, [
    'a list of pairs',
    { from, to },
  ]);
  return false;
}

/** `Job 1` and `Job 2`, or `Quay time` and `Mill time`, are the columns of a matrix. */
function areAlike([{ name: first }, ...others]: Column[]): boolean {
  const shared = wordsOf(first).filter(namesCosts);
  const isUnit = (name: string): boolean => wordsOf(name).every(namesMeasure);
  return others.every(
    ({ name }) =>
      areOfOneSeries(first, name) ||
      (!isUnit(name) && wordsOf(name).some((word) => shared.includes(word))),
  );
}
