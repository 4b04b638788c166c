import { describe, kindOf } from '../../base/describe.js';
import { errorAt } from '../reading.js';
import type { Text } from '../text.js';
import { placeInJson } from './place.js';

export type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields => kindOf(value) === 'Object';

/** A title or a label may start with a bracket too. A comment above JSON is its fault. */
export function isJson({ start }: Text): boolean {
  const code = start.replace(/^(?:\/\/|```).*\n\s*/, '');
  return /^(?:\[\s*(?:[[\]{"]|[\d.-]+\s*,|\/[/*]|$)|\{\s*(?:["'}]|\w+\s*:|\/[/*]|$))/.test(code);
}

/** The value, and a text of strict JSON that has everything on the line where the file has it. */
export function parseJson(file: Text): { root: unknown; text: string } {
  const text = asOneList(withoutInfinities(withoutFence(file.whole())));
  try {
    return { root: JSON.parse(text), text };
  } catch {
    const place = placeInJson(text);
    const rest = text.split('\n', place.line)[place.line - 1].slice(place.column - 1);
    const problem = rest ? `${describe(rest)} is not valid JSON here.` : 'the JSON is cut short.';
    throw errorAt(place, problem);
  }
}

/** As it is copied from Markdown. */
function withoutFence(text: string): string {
  return /^\s*```/.test(text) ? text.replace(/^ *```.*/gm, '') : text;
}

/** Python writes `Infinity`, which is not JSON. The padding keeps every column where it was. */
function withoutInfinities(text: string): string {
  if (!text.includes('Infinity')) return text;
  let isInString = false;
  return text.replace(/\\.|"|-?Infinity/g, (token) => {
    if (token === '"') isInString = !isInString;
    return !isInString && token.endsWith('Infinity') ? 'null'.padEnd(token.length) : token;
  });
}

/** JSON Lines has a record on each line, with nothing between them. */
function asOneList(text: string): string {
  return /^\s*\{.*\}[ \t]*\n\s*\{/.test(text)
    ? `[${text.replace(/\}(?=[ \t]*\n\s*\{)/g, '},')}]`
    : text;
}
