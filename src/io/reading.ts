import { describe } from '../base/describe.js';
import { InvalidCostsError } from '../base/errors.js';
import type { ReadCostsOptions, ReadPointsOptions } from './types.js';

export type Options = ReadCostsOptions & Omit<ReadPointsOptions, 'format'>;

/** Writes options as the user would give them: in code, or as flags. */
export type Spelling = (options: Options) => string;

export const spellAsCode: Spelling = (options) =>
  Object.entries(options)
    .map(([name, value]) => `${name}: ${asCode(value)}`)
    .join(', ');

function asCode(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(asCode).join(', ')}]`;
  if (typeof value !== 'string') return String(value);
  return /^[^'\\\p{Cc}]{0,40}$/u.test(value) ? `'${value}'` : describe(value);
}

/** One way to read a file, and the options that choose it. */
export type Choice = readonly [meaning: string, options: Options];

export const LONG: Choice = ['source, target and cost', { format: 'long' }];
export const MATRIX: Choice = ['a matrix', { format: 'matrix' }];

/** What an error carries where the user must pick among columns, or sheets. */
export interface Question {
  option: keyof Options;
  columns: string[];
  /** What the option held, if that names no column. */
  unknown?: string | number;
}

/** `line` and `column` count from 1 in the file; `row` and `col` from 0 in the costs. */
export interface Place {
  line: number;
  column: number;
  row?: number;
  col?: number;
}

/** How a kind of file calls its lines, and the place of a cell. */
export interface Places {
  unit: string;
  name(place: Place): string;
}

const IN_TEXT: Places = {
  unit: 'line',
  name: ({ line, column }) => `Line ${line}, column ${column}`,
};

const MOST_LISTED = 12;

export function errorAt(place: Place, problem: string, places = IN_TEXT): InvalidCostsError {
  return new InvalidCostsError(`${places.name(place)}: ${problem}`, place);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  // `toLocaleString` would load megabytes of locale data for this.
  return `${String(count).replace(/\B(?=(?:\d{3})+$)/g, ',')} ${count === 1 ? noun : plural}`;
}

/** `a, b and c`, cut short where there are many. */
export function listed(items: readonly string[]): string {
  const shown = items.slice(0, MOST_LISTED);
  if (items.length > MOST_LISTED) shown.push(counted(items.length - MOST_LISTED, 'other'));
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join();
}

/** One reading of one file: what was asked for, and what has been inferred so far. */
export class Reading {
  readonly subject: 'costs' | 'points' | 'capacities';
  readonly options: Options;
  readonly spell: Spelling;
  readonly notes: string[] = [];
  places = IN_TEXT;

  constructor(subject: Reading['subject'], options: Options, spell: Spelling) {
    this.subject = subject;
    this.options = options;
    this.spell = spell;
  }

  /** Records an inference, with the other way to read the file if there is one. */
  note(inference: string, other?: Choice): void {
    this.notes.push(other ? `${inference} ${this.offer(other)}` : inference);
  }

  offer([meaning, options]: Choice): string {
    return `For ${meaning}, use ${this.spell(options)}.`;
  }

  errorAt(place: Place, problem: string): InvalidCostsError {
    return errorAt(place, problem, this.places);
  }

  /** The error for a file that gives no ground to prefer either of two readings. */
  ambiguity(place: Place, what: string, ...choices: [Choice, Choice]): InvalidCostsError {
    const ways = choices.map(([meaning, options]) => `as ${meaning} (use ${this.spell(options)})`);
    return this.errorAt(place, `${what} can be read ${ways.join(' or ')}.`);
  }

  /** The error for a choice that is the user's. */
  question(problem: string, question: Question, place?: Place): InvalidCostsError & Question {
    const { option, columns } = question;
    const isList = option === 'coordinates' || option === 'ignore';
    const example = isList ? columns.slice(0, option === 'ignore' ? 1 : 2) : columns[0];
    const text = `${problem} Choose as in ${this.spell({ [option]: example })}.`;
    return Object.assign(place ? this.errorAt(place, text) : new InvalidCostsError(text), question);
  }
}

export const HOW_TO_GIVE_POINTS =
  'Give points to the command as --sources and --targets, or read them with readPoints.';

export function pointsAsCostsError(what: string, otherwise = ''): InvalidCostsError {
  const message = `The file holds points (${what}), not costs. ${HOW_TO_GIVE_POINTS} ${otherwise}`;
  return Object.assign(new InvalidCostsError(message.trim()), { holds: 'points' });
}

/** The end of a sentence about complex numbers. */
export function complexAdvice({ subject, spell }: Reading): string {
  if (subject === 'points') return 'which are no coordinates.';
  return `which have no order. For their moduli, use ${spell({ absolute: true })}.`;
}
