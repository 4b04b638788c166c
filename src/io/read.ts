import { describe, kindOf } from '../base/describe.js';
import { InvalidCostsError } from '../base/errors.js';
import { countForbidden, markForbidden } from './forbidden.js';
import { isJson, readJson } from './json.js';
import { isMatrixMarket, readMatrixMarket } from './matrix-market.js';
import { isNpy, readNpy } from './npy.js';
import { checkReadOptions, RULES } from './options.js';
import type { Parsed } from './parsed.js';
import { counted, Reading, spellAsCode, type Spelling } from './reading.js';
import { readDelimited } from './table/read.js';
import { Text } from './text.js';
import { forbidDiagonal, takeAbsolute } from './transforms.js';
import type { CostsFile, PointsFile, ReadCostsOptions, ReadPointsOptions } from './types.js';

const MOST_AXES_SHOWN = 6;

type Content = Uint8Array | string;

/** Reads costs from CSV or other delimited text, OR-Library text, JSON, .npy or Matrix Market. */
export function readCosts(bytes: Uint8Array | string, options?: ReadCostsOptions): CostsFile {
  return readCostsSpelling(spellAsCode, bytes, options);
}

/** Reads one point a row from delimited text, JSON, .npy or a Matrix Market array. */
export function readPoints(bytes: Uint8Array | string, options?: ReadPointsOptions): PointsFile {
  return readPointsSpelling(spellAsCode, bytes, options);
}

/** `readCosts`, whose notes and errors name options as `spell` does. */
export function readCostsSpelling(spell: Spelling, content: Content, options: unknown): CostsFile {
  const reading = new Reading('costs', checkReadOptions(RULES.costs, options), spell);
  const parsed = parse(content, reading);
  const forbiddenCount = countForbidden(parsed.costs, reading);
  if (forbiddenCount > 0) {
    const cells = counted(forbiddenCount, 'cell');
    reading.note(`Took ${cells} with no cost (empty, inf, NA, - or null) as forbidden.`);
  }
  if (reading.options.absolute) takeAbsolute(parsed);
  if (reading.options.forbidDiagonal) forbidDiagonal(parsed);
  const hasForbidden = forbiddenCount > 0 || reading.options.forbidDiagonal;
  const costs = hasForbidden ? markForbidden(parsed.costs, reading) : parsed.costs;
  return { ...parsed, costs, notes: reading.notes };
}

/** `readPoints`, whose notes and errors name options as `spell` does. */
export function readPointsSpelling(
  spell: Spelling,
  content: Content,
  options: unknown,
): PointsFile {
  const reading = new Reading('points', checkReadOptions(RULES.points, options), spell);
  const { costs: points, rowLabels: labels, colLabels: axes = [] } = parse(content, reading);
  if (!('data' in points)) {
    throw new InvalidCostsError('The file lists sparse entries. Save points as a dense array.');
  }
  countForbidden(points, reading);
  const shown = axes.slice(0, MOST_AXES_SHOWN).map(describe).join(', ');
  const rest = axes.length > MOST_AXES_SHOWN ? ' and the rest' : '';
  if (shown) reading.note(`Took ${shown}${rest} as coordinates.`);
  if (axes.some((axis) => /^lat(?:itude)?$/i.test(axis))) {
    reading.note(
      'Latitude and longitude were taken as plane coordinates, so costs are in degrees.',
    );
  }
  return { points, ...(labels && { labels }), notes: reading.notes };
}

function parse(content: Content, reading: Reading): Parsed {
  if (typeof content !== 'string' && kindOf(content) !== 'Uint8Array') {
    throw new TypeError(
      `Give a file's content as a Uint8Array or a string, not ${describe(content)}.`,
    );
  }
  const { format } = reading.options;
  if (typeof content !== 'string' && (format ? format === 'npy' : isNpy(content))) {
    return readNpy(content);
  }
  if (typeof content === 'string' && (format === 'npy' || /^[\x93\ufffd“]NUMPY/.test(content))) {
    throw new InvalidCostsError('A .npy file is not text. Give its bytes as a Uint8Array.');
  }
  const text = new Text(content, reading);
  if (format ? format === 'mtx' : isMatrixMarket(text)) return readMatrixMarket(text, reading);
  if (format ? format === 'json' : isJson(text)) return readJson(text, reading);
  return readDelimited(text, reading);
}
