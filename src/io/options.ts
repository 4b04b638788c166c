import { describe, kindOf, listChoices } from '../base/describe.js';
import type { Options, Spelling } from './reading.js';

type Rule = readonly [expected: string, isAllowed: (value: unknown) => boolean];
type Rules = Partial<Record<keyof Options, Rule>>;

const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];

function choiceOf(...choices: string[]): Rule {
  return [listChoices(choices), (value) => choices.includes(value as string)];
}

function isEncoding(name: unknown): boolean {
  try {
    return typeof name === 'string' && Boolean(new TextDecoder(name));
  } catch {
    return false;
  }
}

const isReference = (value: unknown): boolean =>
  typeof value === 'string' ? value !== '' : Number.isInteger(value) && Number(value) >= 1;

const isValue = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

const REFERENCE: Rule = ['a name, or a number from 1', isReference];
const REFERENCES: Rule = [
  'a list of names, or of numbers from 1',
  (value) => Array.isArray(value) && value.every(isReference),
];

const SHARED_RULES: Rules = {
  header: FLAG,
  labels: FLAG,
  decimal: choiceOf('.', ','),
  delimiter: [
    'one character that is no digit, point, quote or line break',
    (value) => typeof value === 'string' && /^[^\d."\r\n\ufeff]$/.test(value),
  ],
  encoding: ["the name of an encoding, such as 'windows-1250'", isEncoding],
  skip: ['a whole number from 0 up', (value) => Number.isInteger(value) && Number(value) >= 0],
  sheet: REFERENCE,
  id: REFERENCE,
  ignore: REFERENCES,
};

export const RULES: Record<'costs' | 'points', Rules> = {
  points: {
    format: choiceOf('matrix', 'json', 'npy', 'mtx', 'xlsx', 'tsplib'),
    ...SHARED_RULES,
    coordinates: [REFERENCES[0], (value) => REFERENCES[1](value) && String(value) !== ''],
    geographic: FLAG,
    capacityColumn: REFERENCE,
  },
  costs: {
    format: choiceOf('matrix', 'long', 'orlib', 'json', 'npy', 'mtx', 'xlsx', 'tsplib'),
    ...SHARED_RULES,
    from: REFERENCE,
    to: REFERENCE,
    cost: REFERENCE,
    forbid: ['a list of numbers or words', (value) => Array.isArray(value) && value.every(isValue)],
    ignoreCase: FLAG,
    transpose: FLAG,
    table: choiceOf('durations', 'distances'),
    absolute: FLAG,
    forbidDiagonal: FLAG,
    maximize: FLAG,
  },
};

export function checkReadOptions(rules: Rules, options: unknown = {}): Options {
  if (kindOf(options) !== 'Object') {
    throw new TypeError(`The reader's options must be an object, not ${describe(options)}.`);
  }
  for (const [name, value] of Object.entries(options as object)) {
    const rule = Object.hasOwn(rules, name) ? rules[name as keyof Rules] : undefined;
    if (!rule) {
      const known = Object.keys(rules).join(', ');
      throw new TypeError(`Unknown option ${describe(name)}. The reader's options are ${known}.`);
    }
    if (value !== undefined && !rule[1](value)) {
      throw new TypeError(`The option ${name} must be ${rule[0]}, not ${describe(value)}.`);
    }
  }
  return options as Options;
}

const FOR_LONG_FORM = ['from', 'to', 'cost'] as const;

/** Why the options cannot work together, if they cannot. */
export function findConflict(options: Options, spell: Spelling): string | undefined {
  const { format, id, labels, coordinates, geographic } = options;
  const longOption = FOR_LONG_FORM.find((name) => options[name] !== undefined);
  const long = longOption ? { [longOption]: options[longOption] } : format === 'long' && { format };
  const matrix = id === undefined ? format === 'matrix' && { format } : { id };
  if (long && matrix) {
    return `${spell(long)} is for long form and ${spell(matrix)} for a matrix. Give one of them.`;
  }
  if (id !== undefined && labels === false) {
    return `Give ${spell({ id })} or ${spell({ labels })}, not both.`;
  }
  if (geographic && coordinates && coordinates.length !== 2) {
    return `Places have a longitude and a latitude, so ${spell({ coordinates })} must name two columns.`;
  }
  return undefined;
}
