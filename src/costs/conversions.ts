/* For what is refused, the line that converts it. */
import { describe, kindOf } from '../base/describe.js';
import { InvalidCostsError } from '../base/errors.js';
import { isNumberArray, isRecord } from '../base/kinds.js';

/** Objects of other libraries, each known by a member. */
const FOREIGN = [
  ['then', 'a Promise', 'await promise'],
  ['dataSync', 'a tensor', '{ data: tensor.dataSync(), shape: tensor.shape }'],
  ['dims', 'a tensor', '{ data: tensor.data, shape: tensor.dims }'],
  ['itemSize', 'a buffer attribute', '{ data: it.array, shape: [it.count, it.itemSize] }'],
  ['toArray', 'an object of another library', 'it.toArray()'],
];

/** Throws if the input is a known stranger. `name` is what errors call it. */
export function rejectForeign(input: unknown, name: string): void {
  const [, kind, line] = FOREIGN.find(([member]) => isRecord(input) && member in input) ?? [];
  if (kind) throw new InvalidCostsError(`The ${name} are ${kind}. Pass ${line}.`);
}

/** A transferred buffer reads as empty, which must not pass for a problem with no cells. */
export function rejectDetached(list: unknown, what: string): void {
  if (!isNumberArray(list) || list.length > 0) return;
  try {
    new Uint8Array(list.buffer);
  } catch {
    throw new InvalidCostsError(
      `${what} is ${describe(list)} whose buffer is detached: it was transferred, or its ` +
        `memory grew. Keep a copy beforehand, with data.slice().`,
    );
  }
}

/** Advice on a list that is not one of the typed arrays that we take. */
export function toTypedArray(data: unknown): string {
  if (/ArrayBuffer|DataView/.test(kindOf(data)))
    return 'View it as its type: new Float32Array(buffer).';
  if (kindOf(data).startsWith('Big')) return 'Convert it with Float64Array.from(data, Number).';
  return Array.isArray(data)
    ? 'Convert it with Float64Array.from(data, (cell) => cell ?? Infinity).'
    : '';
}

/** Advice on a cell, from its description, if it holds a number in another type. */
export function toNumbers(found: string): string {
  const isNumeric = /^(the BigInt|"\s*[-+.]*\d)/.test(found);
  return isNumeric ? ' Convert numeric text or BigInts with Number, as in row.map(Number).' : '';
}
