/** Overrides of what the table reader infers. They go by the names that its notes give them. */
import type { ReadCostsOptions, ReadPointsOptions } from 'lbap/io';
import { flag, list, optional, whole, words, type Field } from './fields.js';

/** A choice among an option's values, given by their names in the URL, or none. */
function override<Value>(name: string, values: Record<string, Value>): Field<Value | null> {
  const entries = Object.entries(values);
  const labels = entries.map(([text]) => [text, text]);
  return optional({
    name,
    choices: { '': 'detect', ...Object.fromEntries(labels) },
    expected: `one of ${Object.keys(values).join(', ')}`,
    parse: (text) => entries.find(([known]) => known === text)?.[1],
    write: (value) => entries.find(([, known]) => known === value)?.[0] ?? '',
  });
}

const asNamed = <Name extends string>(...names: Name[]): Record<string, Name> =>
  Object.fromEntries(names.map((name) => [name, name]));

const YES_OR_NO = { true: true, false: false };
const ENCODINGS = asNamed(
  'utf-8',
  'utf-16le',
  'utf-16be',
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'macintosh',
  'shift_jis',
  'gbk',
);

const wordList = (name: string): Field<string[] | null> =>
  optional(list(words(name), 'names or numbers, parted by commas'));

const FOR_ANY_TABLE = {
  format: override(
    'read-format',
    asNamed('matrix', 'long', 'orlib', 'json', 'npy', 'mtx', 'xlsx', 'tsplib'),
  ),
  header: override('read-header', YES_OR_NO),
  labels: override('read-labels', YES_OR_NO),
  decimal: override<'.' | ','>('read-decimal', { point: '.', comma: ',' }),
  delimiter: override('read-delimiter', {
    comma: ',',
    semicolon: ';',
    tab: '\t',
    space: ' ',
    bar: '|',
  }),
  encoding: override('read-encoding', ENCODINGS),
  skip: optional(whole('read-skip', 0, 1_000_000, 0)),
  sheet: optional(words('read-sheet')),
  id: optional(words('read-id')),
};

const FOR_COSTS = {
  table: override('read-table', asNamed('durations', 'distances')),
  forbidDiagonal: flag('read-forbid-diagonal'),
  absolute: flag('read-absolute'),
  from: optional(words('read-from')),
  to: optional(words('read-to')),
  cost: optional(words('read-cost')),
  ignore: wordList('read-ignore'),
  forbid: wordList('read-forbid'),
  ignoreCase: flag('read-ignore-case'),
  transpose: flag('read-transpose'),
};

export const READER_FIELDS = {
  ...FOR_ANY_TABLE,
  ...FOR_COSTS,
  sourceCoordinates: wordList('read-source-coordinates'),
  targetCoordinates: wordList('read-target-coordinates'),
  capacityColumn: optional(words('read-capacity-column')),
};

type ReaderKey = keyof typeof READER_FIELDS;
type ReaderSettings = { readonly [Key in ReaderKey]: (typeof READER_FIELDS)[Key]['initial'] };

export const READER_KEYS = Object.keys(READER_FIELDS) as ReaderKey[];

function setAmong(fields: Partial<typeof READER_FIELDS>, settings: ReaderSettings): object {
  const keys = READER_KEYS.filter((key) => key in fields && settings[key] !== fields[key]?.initial);
  return Object.fromEntries(keys.map((key) => [key, settings[key]]));
}

export const overridesIn = (settings: ReaderSettings): ReadCostsOptions =>
  setAmong({ ...FOR_ANY_TABLE, ...FOR_COSTS }, settings);

export function pointOverridesIn(
  settings: ReaderSettings,
  side: 'sources' | 'targets',
): ReadPointsOptions {
  const { sourceCoordinates, targetCoordinates, capacityColumn } = settings;
  const coordinates = side === 'sources' ? sourceCoordinates : targetCoordinates;
  return {
    ...setAmong(FOR_ANY_TABLE, settings),
    ...(coordinates && { coordinates }),
    ...(side === 'targets' && capacityColumn && { capacityColumn }),
  };
}
