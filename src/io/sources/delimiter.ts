import { isClock, isNumeric, isText } from '../numbers.js';
import type { Reading } from '../reading.js';
import { QUOTED, usedWidth, WHITESPACE } from '../records.js';
import type { Text } from '../text.js';

/** On a tie the earlier wins, as it is the less likely to be part of a name or a number. */
const DELIMITERS = ['\t', ';', '|', ',', WHITESPACE];
const SAMPLED_LINES = 64;
const SAMPLED_CELLS = 64;
const SAMPLED_LENGTH = 2 ** 20;

/** The delimiter, and the number of lines to pass over before the first record. */
export function findDelimiter(
  text: Text,
  { options }: Reading,
): { delimiter: string; skip: number } {
  const { skip = 0 } = options;
  const lines = sampleLines(text, skip);
  const first = lines.findIndex((line) => line !== '');
  // Excel's way to declare the delimiter.
  const declared = /^"?sep=([^\d."])/i.exec(lines[first] ?? '')?.[1];
  const isOneColumn = options.decimal === ',' && lines.every((line) => !isText(line.trim()));
  return {
    delimiter: options.delimiter ?? declared ?? (isOneColumn ? ';' : bestDelimiter(lines)),
    skip: declared ? skip + first + 1 : skip,
  };
}

function sampleLines(text: Text, skip: number): string[] {
  const lines: string[][] = [];
  let filledCount = 0;
  let length = 0;
  for (const block of text.blocks(skip)) {
    lines.push(block.text.split('\n'));
    filledCount += lines[lines.length - 1].filter(Boolean).length;
    length += block.text.length;
    if (filledCount >= SAMPLED_LINES || (length >= SAMPLED_LENGTH && filledCount > 2)) break;
  }
  return lines.flat();
}

function bestDelimiter(lines: readonly string[]): string {
  const sample = maskQuotes(lines.join('\n')).split('\n').filter(Boolean).slice(0, SAMPLED_LINES);
  const scores = DELIMITERS.map((delimiter) =>
    sample.reduce((score, line) => score + fit(line, delimiter), 0),
  );
  const best = Math.max(...scores);
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : ',';
}

/** Replaces each quoted cell by one of its kind that holds no delimiter. */
function maskQuotes(text: string): string {
  const quoted = new RegExp(`(?<![^\\s,;|])${QUOTED}`, 'g');
  return text.replace(quoted, (cell) => (isText(cell.slice(1, -1).trim()) ? 'name' : '0'));
}

/** How much a line, once split, looks like up to two names and then costs. */
function fit(line: string, delimiter: string): number {
  const parts =
    delimiter === WHITESPACE
      ? line.trim().split(/[ \t]+/, SAMPLED_CELLS)
      : line.split(delimiter, SAMPLED_CELLS);
  if (parts.length < 2) return 0;
  const cells = parts.map((cell) => (isClock(cell.trim()) ? '0' : cell.trim()));
  const last = cells[usedWidth(cells) - 1] ?? '';
  if (isText(last)) return delimiter === WHITESPACE ? 0 : cells.some(isNumeric) ? 2 : 1;
  const isName = (cell: string, column: number): boolean => column < 2 && /\p{L}/u.test(cell);
  const isRegular = cells.every((cell, column) => !isText(cell) || isName(cell, column));
  return isRegular && (delimiter !== WHITESPACE || cells.some(isNumeric)) ? 4 : 2;
}
