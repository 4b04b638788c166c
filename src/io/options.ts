import { describe, kindOf, listChoices } from '../base/describe.js';
import type { ReadCostsOptions } from './types.js';

type Rule = readonly [expected: string, isAllowed: (value: unknown) => boolean];
type Rules = Partial<Record<keyof ReadCostsOptions, Rule>>;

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

const POINTS_RULES: Rules = {
  format: choiceOf('matrix', 'json', 'npy', 'mtx'),
  header: FLAG,
  labels: FLAG,
  decimal: choiceOf('.', ','),
  delimiter: [
    'one character that is no digit, point, quote or line break',
    (value) => typeof value === 'string' && /^[^\d."\r\n\ufeff]$/.test(value),
  ],
  encoding: ["the name of an encoding, such as 'windows-1250'", isEncoding],
  skip: ['a whole number from 0 up', (value) => Number.isInteger(value) && Number(value) >= 0],
};

export const RULES: Record<'costs' | 'points', Rules> = {
  points: POINTS_RULES,
  costs: {
    ...POINTS_RULES,
    format: choiceOf('matrix', 'long', 'orlib', 'json', 'npy', 'mtx'),
    table: choiceOf('durations', 'distances'),
    absolute: FLAG,
    forbidDiagonal: FLAG,
    maximize: FLAG,
  },
};

export function checkReadOptions(rules: Rules, options: unknown = {}): ReadCostsOptions {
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
  return options as ReadCostsOptions;
}
