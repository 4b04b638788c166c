import { describe } from '../base/describe.js';
import { errorAt, type Place } from './reading.js';

/** Fortran writes a double's exponent with a D, and one of three digits with no letter at all. */
const REAL = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[edq]([+-]?\d+)|(?<=\.\d*)([+-]\d{3}))?$/i;
const INFINITY = /^[+-]?inf(?:inity)?$/i;

/** A number as C or Fortran prints it, in a format that knows nothing of spreadsheets. */
export function readProgramNumber(cell: string, place: Place, isInteger = false): number {
  if (INFINITY.test(cell)) return Infinity;
  const [, digits, exponent, bareExponent] = REAL.exec(cell) ?? [];
  const value = Number(`${digits}e${exponent ?? bareExponent ?? 0}`);
  const fault = faultOf(cell, value, isInteger);
  if (fault) throw errorAt(place, `${describe(cell)} ${fault}`);
  return value;
}

function faultOf(cell: string, value: number, isInteger: boolean): string | undefined {
  if (Number.isNaN(value)) return 'is not a number as this format writes them, such as -1234.5e-6.';
  if (!Number.isFinite(value)) return 'is too large for float64.';
  if (!isInteger || Math.abs(value) <= Number.MAX_SAFE_INTEGER || !/^[+-]?\d+$/.test(cell))
    return undefined;
  return BigInt(cell) === BigInt(value) ? undefined : 'has no exact float64 value.';
}
