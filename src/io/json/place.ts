import type { Place } from '../reading.js';
import { countLineBreaks } from '../text.js';

/** The keys and indices that lead to a value. */
export type Path = readonly (string | number)[];

type Expected = 'value' | 'key' | 'colon' | 'comma';

const TOKEN = /[ \t\n]*("[^"\\\n]*(?:\\.[^"\\\n]*){0,65536}"|[\w.+-]+|[^]|$)/y;

/**
 * Where the value at a path starts, or with no path, where the text stops being JSON.
 * `JSON.parse` tells neither in every engine. This runs only to word an error.
 */
export function placeInJson(text: string, path?: Path): Place {
  const before = text.slice(0, findOffset(text, path));
  return { line: countLineBreaks(before) + 1, column: before.length - before.lastIndexOf('\n') };
}

function findOffset(text: string, path?: Path): number {
  // An index for each open array, and a key for each open object.
  const open: (string | number)[] = [];
  let expected: Expected = 'value';
  let previous = '';
  for (TOKEN.lastIndex = 0; ;) {
    const token = TOKEN.exec(text)?.[1] ?? '';
    const offset = TOKEN.lastIndex - token.length;
    const last = open.length - 1;
    const isInArray = typeof open[last] === 'number';
    const mayClose: boolean = expected === 'comma' || previous === '[' || previous === '{';
    previous = token;
    if (mayClose && last >= 0 && token === (isInArray ? ']' : '}')) {
      open.pop();
      expected = 'comma';
    } else if (expected === 'comma' && token === ',' && last >= 0) {
      if (isInArray) open[last] = Number(open[last]) + 1;
      expected = isInArray ? 'value' : 'key';
    } else if (expected === 'key' && token.startsWith('"') && isScalar(token)) {
      open[last] = JSON.parse(token);
      expected = 'colon';
    } else if (expected === 'colon' && token === ':') {
      expected = 'value';
    } else if (expected !== 'value' || isAt(open, path)) {
      return offset;
    } else if (token === '[' || token === '{') {
      open.push(token === '[' ? 0 : '');
      expected = token === '[' ? 'value' : 'key';
    } else if (isScalar(token)) {
      expected = 'comma';
    } else return offset;
  }
}

function isAt(open: Path, path?: Path): boolean {
  return open.length === path?.length && path.every((step, depth) => step === open[depth]);
}

function isScalar(token: string): boolean {
  try {
    JSON.parse(token);
    return true;
  } catch {
    return false;
  }
}
