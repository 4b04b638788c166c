import { InvalidCostsError } from '../base/errors.js';
import type { ReadCostsOptions } from './types.js';

/** Writes options as the user would give them: in code, or as flags. */
export type Spelling = (options: ReadCostsOptions) => string;

export const spellAsCode: Spelling = (options) =>
  Object.entries(options)
    .map(([name, value]) => `${name}: ${typeof value === 'string' ? `'${value}'` : value}`)
    .join(', ');

/** One way to read a file, and the options that choose it. */
export type Choice = readonly [meaning: string, options: ReadCostsOptions];

/** `line` and `column` count from 1 in the file; `row` and `col` from 0 in the costs. */
export interface Place {
  line: number;
  column: number;
  row?: number;
  col?: number;
}

export function errorAt(place: Place, problem: string): InvalidCostsError {
  return new InvalidCostsError(`Line ${place.line}, column ${place.column}: ${problem}`, place);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
}

/** One reading of one file: what was asked for, and what has been inferred so far. */
export class Reading {
  readonly subject: 'costs' | 'points';
  readonly options: ReadCostsOptions;
  readonly spell: Spelling;
  readonly notes: string[] = [];

  constructor(subject: 'costs' | 'points', options: ReadCostsOptions, spell: Spelling) {
    this.subject = subject;
    this.options = options;
    this.spell = spell;
  }

  /** Records an inference, with the other way to read the file if there is one. */
  note(inference: string, other?: Choice): void {
    this.notes.push(
      other ? `${inference} For ${other[0]}, use ${this.spell(other[1])}.` : inference,
    );
  }

  /** The error for a file that gives no ground to prefer either of two readings. */
  ambiguity(place: Place, what: string, ...choices: [Choice, Choice]): InvalidCostsError {
    const ways = choices.map(([meaning, options]) => `as ${meaning} (use ${this.spell(options)})`);
    return errorAt(place, `${what} can be read ${ways.join(' or ')}.`);
  }
}
