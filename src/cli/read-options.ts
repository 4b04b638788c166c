/* The readers' options from flags, and back. */
import { describe } from '../base/describe.js';
import { findConflict, RULES } from '../io/options.js';
import type { Options, Spelling } from '../io/reading.js';
import type { Flags } from './flags.js';
import { UsageError } from './usage-error.js';

/** The options for one file, and how its notes are to name them. */
export interface ReadOptions {
  options: Options;
  spell: Spelling;
}

const DELIMITER_NAMES = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
]);

const flagOf = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function spelling(coordinatesFlag = 'coordinates'): Spelling {
  const spellOne = ([name, value]: [string, unknown]): string => {
    if (name === 'geographic') return '--metric haversine';
    const flag = name === 'coordinates' ? coordinatesFlag : flagOf(name);
    if (typeof value === 'boolean') return `--${value ? '' : 'no-'}${flag}`;
    return `--${flag}=${quoted(Array.isArray(value) ? value.map(asItem).join() : String(value))}`;
  };
  return (options) => Object.entries(options).map(spellOne).join(' ');
}

const asItem = (item: unknown): string => String(item).replaceAll(',', '\\,');

/** Safe to paste into a shell. A bare point or comma would be lost in the sentence around it. */
function quoted(value: string): string {
  if (/^-?[\p{L}\d_](?:[\p{L}\d_.,+-]*[\p{L}\d_])?$/u.test(value)) return value;
  return /["$`\\!]/.test(value) ? `'${value.replaceAll("'", `'\\''`)}'` : `"${value}"`;
}

/** A comma inside an item has a backslash before it. */
function toList(text: string | undefined): string[] | undefined {
  return text?.split(/(?<!\\),/).map((item) => item.replaceAll('\\,', ',').trim());
}

function sharedOptions(flags: Flags): Record<string, unknown> {
  const { format, decimal, delimiter = '', encoding, skip, sheet, id } = flags;
  return {
    format,
    header: flags['no-header'] ? false : flags.header,
    labels: flags['no-labels'] ? false : flags.labels,
    decimal,
    delimiter: DELIMITER_NAMES.get(delimiter) ?? flags.delimiter,
    encoding,
    skip: skip && /^\d+$/.test(skip) ? Number(skip) : skip,
    sheet,
    id,
    ignore: toList(flags.ignore),
  };
}

export function toCostsOptions(flags: Flags): ReadOptions {
  const { table, absolute, transpose, from, to, cost, maximize = false } = flags;
  return checked('costs', spelling(), {
    ...sharedOptions(flags),
    ...{ table, absolute, transpose, from, to, cost, maximize },
    forbid: toList(flags.forbid),
    forbidDiagonal: flags['forbid-diagonal'],
    ignoreCase: flags['ignore-case'],
  });
}

export function toPointsOptions(flags: Flags, side: 'source' | 'target'): ReadOptions {
  const own = `${side}-coordinates` as const;
  const hasCapacity = side === 'target' && flags.capacities === undefined;
  return checked('points', spelling(flags[own] === undefined ? undefined : own), {
    ...sharedOptions(flags),
    coordinates: toList(flags[own] ?? flags.coordinates),
    geographic: flags.metric === 'haversine',
    capacityColumn: hasCapacity ? flags['capacity-column'] : undefined,
  });
}

/** The flags that say how the costs are laid out say nothing of this file. */
export function toCapacitiesOptions(flags: Flags): ReadOptions {
  const { encoding, 'capacity-column': capacityColumn, 'ignore-case': ignoreCase } = flags;
  return { options: { encoding, capacityColumn, ignoreCase }, spell: spelling() };
}

function checked(
  subject: 'costs' | 'points',
  spell: Spelling,
  options: Record<string, unknown>,
): ReadOptions {
  for (const [name, [expected, isAllowed]] of Object.entries(RULES[subject])) {
    if (options[name] === undefined || isAllowed(options[name])) continue;
    throw new UsageError(
      `--${flagOf(name)} must be ${expected}, not ${describe(String(options[name]))}.`,
    );
  }
  const conflict = findConflict(options, spell);
  if (conflict) throw new UsageError(conflict);
  return { options, spell };
}
