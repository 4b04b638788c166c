/** Overrides of what the table reader infers. They go by the names that its notes give them. */
import type { ReadCostsOptions } from 'lbap/io';
import { flag, optional, whole, type Field } from './fields.js';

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

export const READER_FIELDS = {
  format: override('read-format', asNamed('matrix', 'long', 'orlib', 'json', 'npy', 'mtx')),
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
  table: override('read-table', asNamed('durations', 'distances')),
  skip: optional(whole('read-skip', 0, 1_000_000, 0)),
  forbidDiagonal: flag('read-forbid-diagonal'),
  absolute: flag('read-absolute'),
};

type ReaderKey = keyof typeof READER_FIELDS;
type ReaderSettings = { readonly [Key in ReaderKey]: (typeof READER_FIELDS)[Key]['initial'] };

export const READER_KEYS = Object.keys(READER_FIELDS) as ReaderKey[];

export function overridesIn(settings: ReaderSettings): ReadCostsOptions {
  const keys = READER_KEYS.filter((key) => settings[key] !== READER_FIELDS[key].initial);
  return Object.fromEntries(keys.map((key) => [key, settings[key]]));
}
