/* The roles in long form: by the options, then by name, then by content. */
import { isNumeric } from '../numbers.js';
import { counted, LONG, MATRIX, type Reading } from '../reading.js';
import type { Grid } from '../table/grid.js';
import {
  namesAxis,
  namesKeys,
  namesMeasure,
  namesQuantity,
  namesSources,
  namesTargets,
  wordsOf,
} from '../table/names.js';
import { distinctCount, holdsText, type Column, type Table } from '../table/table.js';
import type { Ends } from './crossing.js';
import { findEnds, measuresAmong } from './pair-content.js';

export interface PairRoles {
  source: Column;
  target: Column;
  cost: Column;
}

/** A wider table is a matrix, unless an option says otherwise. */
const MOST_COLUMNS = 256;

/** Whether the options and the source leave room for long form. */
export function mayListPairs({ source, margin, end }: Grid, { options }: Reading): boolean {
  if (isDemanded(options)) return true;
  const isMatrix =
    options.format === 'matrix' || (options.id ?? source.labels ?? options.labels) !== undefined;
  return !isMatrix && end - margin <= MOST_COLUMNS;
}

function isDemanded({ format, from, to, cost }: Reading['options']): boolean {
  return format === 'long' || (from ?? to ?? cost) !== undefined;
}

/** The columns of a table that lists pairs, or nothing for a matrix. */
export function findPairRoles(table: Table, reading: Reading): PairRoles | undefined {
  const demanded = isDemanded(reading.options);
  const given = [table.given('from'), table.given('to'), table.given('cost')];
  const free = table.columns.filter((column) => !given.includes(column));
  const givenColumns = given.filter((column) => column !== undefined);
  if (new Set(givenColumns).size < givenColumns.length) {
    throw reading.errorAt(
      table.grid.placeOf(),
      'source, target and cost must be three different columns.',
    );
  }
  if (free.length + givenColumns.length < 3) {
    if (!demanded) return undefined;
    const problem = `long form has a source, a target and a cost, but this table has ${counted(table.columns.length, 'column')}.`;
    throw reading.errorAt(table.grid.placeOf(table.grid.end), problem);
  }

  const hasWords = !free.some(({ name }) => isNumeric(name));
  const named = [namesSources, namesTargets].map(
    (test, end) => given[end] ?? (hasWords ? endNamed(free, test) : undefined),
  );
  const ends =
    named[0] && named[1]
      ? ([named[0], named[1]] as Ends)
      : findEnds(
          table,
          { free, source: given[0], target: given[1], cost: given[2], demanded },
          reading,
        );
  if (!ends) {
    if (demanded || namesEndsByPlace(free))
      throw askForEnd(table, given[0] ? 'to' : 'from', free, reading);
    return undefined;
  }
  const [source, target] = ends;
  const others = free.filter((column) => !ends.includes(column));
  const cost = given[2] ?? chooseCost(table, others, reading);
  if (!cost) return undefined;
  const isAsTold = givenColumns.length === 3 || (demanded && table.columns.length === 3);
  if (!isAsTold) noteRoles(table, { source, target, cost }, others, reading);
  return { source, target, cost };
}

/** Of `origin_id`, `origin_name` and `origin_lat`, the one that tells the places apart. */
function endNamed(columns: Column[], namesEnd: (name: string) => boolean): Column | undefined {
  const all = columns.filter(({ name }) => namesEnd(name));
  if (all.length === 1 && columns.length <= 3) return all[0];
  const fitting = all.filter(
    ({ name }) =>
      namesKeys(name) || !(namesAxis(name) || namesMeasure(name) || namesQuantity(name)),
  );
  if (all.length === 1) return fitting[0];
  // `to A` and `to B` are the columns of a matrix.
  const ids = fitting.filter(
    (column) => holdsText(column) || namesKeys(column.name) || wordsOf(column.name).length === 1,
  );
  return ids.reduce<Column | undefined>(
    (best, column) => (best && distinctCount(best) >= distinctCount(column) ? best : column),
    undefined,
  );
}

/** As in `from_lat` and `to_lat`: the table lists pairs, but has no ids for them. */
function namesEndsByPlace(columns: Column[]): boolean {
  const axes = columns
    .map(({ name }) => name)
    .filter((name) => namesAxis(name) && !/\b[xyz]\d*$/i.test(name));
  return axes.some(namesSources) && axes.some(namesTargets);
}

function askForEnd(
  table: Table,
  option: 'from' | 'to',
  columns: Column[],
  reading: Reading,
): Error {
  const problem = `the ${option === 'from' ? 'source' : 'target'} of each pair could be in any of ${table.list(columns)}.`;
  return reading.question(problem, table.ask(option, columns), table.grid.placeOf());
}

function chooseCost(table: Table, others: Column[], reading: Reading): Column | undefined {
  const measures = measuresAmong(others);
  const named = measures.filter(({ name }) => namesMeasure(name));
  const titled = others.filter(({ name }) => name !== '' || !table.hasHeader);
  const candidates = [named, measures, titled].find((columns) => columns.length > 0) ?? others;
  if (candidates.length <= 1) return candidates[0];
  const offered = measures.length > 1 ? measures : candidates;
  const orMatrix =
    named.length > 0 || isDemanded(reading.options) ? '' : ` ${reading.offer(MATRIX)}`;
  const error = reading.question(
    `beside sources and targets, ${offered.length} columns could hold the cost: ${table.list(offered)}.`,
    table.ask('cost', offered),
    table.grid.placeOf(offered[1].position),
  );
  error.message += orMatrix;
  throw error;
}

function noteRoles(
  table: Table,
  { source, target, cost }: PairRoles,
  others: Column[],
  reading: Reading,
): void {
  const [from, to, costs] = [source, target, cost].map((column) => table.list([column]));
  reading.note(
    `Took each ${reading.places.unit} as ${LONG[0]} (${from}, ${to} and ${costs}). Pairs not listed are forbidden.`,
    isDemanded(reading.options) ? undefined : MATRIX,
  );
  const unused = others.filter(
    (column) => column !== cost && (column.name || column.type !== 'empty'),
  );
  if (unused.length === 0) return;
  const [rival] = table.references(measuresAmong(unused));
  const isGuess = rival !== undefined && reading.options.cost === undefined;
  reading.note(
    `Left out ${table.list(unused)}.`,
    isGuess ? ['another cost', { cost: rival }] : undefined,
  );
}
