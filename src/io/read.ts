import { InvalidCostsError } from '../base/errors.js';
import { countForbidden, markForbidden } from './forbidden.js';
import { withContent, type Content } from './formats.js';
import { parseNumber } from './numbers.js';
import { checkReadOptions, findConflict, RULES } from './options.js';
import type { Nouns, Parsed } from './parsed.js';
import { counted, listed, Reading, spellAsCode, type Options, type Spelling } from './reading.js';
import { sourceOfMatrix } from './sources/source.js';
import { noteStandIns } from './stand-ins.js';
import { readCapacityTable } from './table/capacities.js';
import { readTable } from './table/read.js';
import { forbidDiagonal, forbidValues, takeAbsolute, transpose } from './transforms.js';
import type { CostsFile, PointsFile, ReadCostsOptions, ReadPointsOptions } from './types.js';

const COLUMN_OPTIONS = [
  'from',
  'to',
  'cost',
  'id',
  'ignore',
  'coordinates',
  'capacityColumn',
] as const;

/** A file, and what it calls its rows and columns. */
export interface Named<File> {
  file: File;
  nouns?: Nouns;
}

/** Reads costs from delimited text, a workbook, JSON, OR-Library, TSPLIB, .npy or Matrix Market. */
export function readCosts(bytes: Uint8Array | string, options?: ReadCostsOptions): CostsFile {
  return readCostsSpelling(spellAsCode, bytes, options).file;
}

/** Reads one point a row from delimited text, a workbook, JSON, TSPLIB, .npy or Matrix Market. */
export function readPoints(bytes: Uint8Array | string, options?: ReadPointsOptions): PointsFile {
  return readPointsSpelling(spellAsCode, bytes, options).file;
}

/** `readCosts`, whose notes and errors name options as `spell` does. */
export function readCostsSpelling(
  spell: Spelling,
  content: Content,
  given: unknown,
): Named<CostsFile> {
  const reading = startReading('costs', given, spell);
  const { options } = reading;
  const parsed = parse(content, reading);
  const emptyCount = countForbidden(parsed.costs, reading);
  if (emptyCount > 0) {
    reading.note(
      `Took ${counted(emptyCount, 'cell')} with no cost (empty, inf, NA, - or null) as forbidden.`,
    );
  }
  const standInCount = forbidStandIns(parsed, reading);
  if (options.absolute) takeAbsolute(parsed);
  if (options.forbidDiagonal) forbidDiagonal(parsed, options.ignoreCase);
  noteStandIns(parsed.costs, reading);
  const { costs, rowLabels, colLabels, nouns } = options.transpose ? transpose(parsed) : parsed;
  const hasForbidden = emptyCount + standInCount > 0 || options.forbidDiagonal;
  const file = {
    costs: hasForbidden ? markForbidden(costs, reading) : costs,
    ...(rowLabels && { rowLabels }),
    ...(colLabels && { colLabels }),
    notes: reading.notes,
  };
  return { file, nouns };
}

/** `readPoints`, whose notes and errors name options as `spell` does. */
export function readPointsSpelling(
  spell: Spelling,
  content: Content,
  given: unknown,
): Named<PointsFile> {
  const reading = startReading('points', given, spell);
  const {
    costs: points,
    rowLabels: labels,
    colLabels: coordinateNames,
    capacity,
    nouns,
  } = parse(content, reading);
  if (!('data' in points)) {
    throw new InvalidCostsError('The file lists the entries of a sparse matrix, not points.');
  }
  countForbidden(points, reading);
  const file = {
    points,
    ...(labels && { labels }),
    ...(coordinateNames && { coordinateNames }),
    ...(capacity && { capacity }),
    notes: reading.notes,
  };
  return { file, nouns };
}

/** Reads the capacity of each of `labels` from a table that lists them all. */
export function readCapacities(
  spell: Spelling,
  content: Content,
  options: Options,
  labels: readonly string[],
): { capacity: Int32Array; notes: string[] } {
  const reading = new Reading('capacities', options, spell);
  const capacity = withContent(content, reading, (found) => {
    if ('costs' in found)
      throw new InvalidCostsError('The file has numbers, but no labels for them.');
    return readCapacityTable(found, labels, reading);
  });
  return { capacity, notes: reading.notes };
}

function startReading(subject: keyof typeof RULES, given: unknown, spell: Spelling): Reading {
  const options = checkReadOptions(RULES[subject], given);
  const conflict = findConflict(options, spell);
  if (conflict) throw new TypeError(conflict);
  return new Reading(subject, options, spell);
}

function parse(content: Content, reading: Reading): Parsed {
  return withContent(content, reading, (found) =>
    'costs' in found ? pickColumns(found, reading) : readTable(found, reading),
  );
}

/** Bare numbers go through the table model only where an option asks about their columns. */
function pickColumns(parsed: Parsed, reading: Reading): Parsed {
  const { options } = reading;
  const { costs, colLabels } = parsed;
  const asked = COLUMN_OPTIONS.filter(
    (name) => options[name] !== undefined && !(name === 'cost' && parsed.tookCost),
  );
  if (asked.length === 0 && !options.geographic && options.format !== 'long') return parsed;
  if ('data' in costs)
    return { ...parsed, ...readTable(sourceOfMatrix(costs, colLabels, reading), reading) };
  if (reading.subject === 'points') return parsed;
  const flags = asked.map((name) => reading.spell({ [name]: options[name] }));
  throw new InvalidCostsError(
    `The file lists the entries of a sparse matrix, so it has no columns for ${listed(flags)}.`,
  );
}

function forbidStandIns(parsed: Parsed, reading: Reading): number {
  const values = reading.options.forbid?.map((value) =>
    typeof value === 'number' ? value : parseNumber(value, '.'),
  );
  const numbers = values?.filter(Number.isFinite) ?? [];
  if (numbers.length === 0) return 0;
  const count = forbidValues(parsed, numbers);
  reading.note(`Took ${counted(count, 'cell')} with ${numbers.join(' or ')} as forbidden.`);
  return count;
}
