import { describe } from '../base/describe.js';
import { RULES } from '../io/options.js';
import type { Spelling } from '../io/reading.js';
import type { ReadCostsOptions } from '../io/types.js';
import type { Metric, SolveOptions } from '../base/types.js';
import type { FlagName, Flags } from './flags.js';
import { UsageError } from './usage-error.js';

export type Input = { file: string } | { sources: string; targets: string; metric?: Metric };

/** What the flags ask for, checked before any file is opened. */
export interface Request {
  input: Input;
  readOptions: ReadCostsOptions;
  solveOptions: SolveOptions;
  output: 'text' | 'json' | 'csv';
}

const OPPOSITES = [
  ['json', 'csv'],
  ['header', 'no-header'],
  ['labels', 'no-labels'],
] as const;
const FOR_COSTS_ALONE: readonly FlagName[] = ['forbid-diagonal', 'absolute', 'table'];
const DELIMITER_NAMES = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
]);

export const spellAsFlags: Spelling = (options) =>
  Object.entries(options)
    .map(([name, value]) =>
      typeof value === 'boolean' ? `--${value ? '' : 'no-'}${name}` : `--${name}=${quoted(value)}`,
    )
    .join(' ');

/** A bare point or comma would be lost in the sentence around it. */
const quoted = (value: string): string => (/^\w+$/.test(value) ? value : `"${value}"`);

export function toRequest(flags: Flags, files: string[]): Request {
  for (const [one, other] of OPPOSITES) {
    if (flags[one] && flags[other]) throw new UsageError(`Give --${one} or --${other}, not both.`);
  }
  const input = toInput(flags, files);
  const { maximize, partial, algorithm, backend, 'tie-break': tieBreak } = flags;
  return {
    input,
    readOptions: toReadOptions(flags, 'file' in input ? 'costs' : 'points'),
    solveOptions: { maximize, partial, algorithm, backend, tieBreak } as SolveOptions,
    output: flags.json ? 'json' : flags.csv ? 'csv' : 'text',
  };
}

function toInput(flags: Flags, files: string[]): Input {
  const { sources, targets, metric } = flags;
  if (sources === undefined && targets === undefined) {
    if (metric) throw new UsageError('--metric is for points: give --sources and --targets.');
    if (files.length === 1) return { file: files[0] };
    throw new UsageError(
      files.length === 0
        ? 'Give a file, or - for standard input. Run lbap --help for more.'
        : `Give one file, not ${files.length}. For two sets of points, use --sources and --targets.`,
    );
  }
  if (files.length > 0) throw new UsageError('Give a file of costs or two of points, not both.');
  if (sources === undefined || targets === undefined) {
    throw new UsageError('Give both --sources and --targets.');
  }
  if (sources === '-' && targets === '-') {
    throw new UsageError('Only one of --sources and --targets can be standard input.');
  }
  const misplaced = FOR_COSTS_ALONE.find((name) => flags[name] !== undefined);
  if (misplaced) throw new UsageError(`--${misplaced} is for a file of costs, not for points.`);
  return { sources, targets, metric: metric as Metric | undefined };
}

function toReadOptions(flags: Flags, subject: 'costs' | 'points'): ReadCostsOptions {
  const { format, decimal, delimiter = '', encoding, skip, table, absolute } = flags;
  const options: Record<string, unknown> = {
    format,
    header: flags['no-header'] ? false : flags.header,
    labels: flags['no-labels'] ? false : flags.labels,
    decimal,
    delimiter: DELIMITER_NAMES.get(delimiter) ?? flags.delimiter,
    encoding,
    skip: skip && /^\d+$/.test(skip) ? Number(skip) : skip,
  };
  if (subject === 'costs') {
    const maximize = flags.maximize ?? false;
    Object.assign(options, { table, absolute, maximize, forbidDiagonal: flags['forbid-diagonal'] });
  }
  for (const [name, [expected, isAllowed]] of Object.entries(RULES[subject])) {
    if (options[name] === undefined || isAllowed(options[name])) continue;
    throw new UsageError(`--${name} must be ${expected}, not ${describe(options[name])}.`);
  }
  return options;
}
