/* Digits to the nearest float64, straight from bytes. Making a string for `Number` takes far longer. */

const [PLUS, MINUS, ZERO, LOWER_E] = [...'+-0e'].map((character) => character.charCodeAt(0));
const LOWER_CASE_BIT = 32;

/** The powers of ten that float64 holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
/** Below this, a whole number takes one more digit and stays exact. */
const ROOM_FOR_A_DIGIT = 9e14;
const MOST_LOW_DIGITS = 8;
/** Far more than the two roundings in a correction. */
const SLACK = 2 ** -40;

/**
 * The number in `bytes[start..end)`, as in `-12.5e3` with the byte `mark` for the point. NaN where
 * it is anything else, or too long or too near a tie to be sure of.
 */
export function parsePlain(bytes: Uint8Array, start: number, end: number, mark: number): number {
  const sign = bytes[start] === MINUS ? -1 : 1;
  const first = sign < 0 ? start + 1 : start;
  // The digits are those of `high`, and then `lowDigits` more in `low`.
  let high = 0;
  let low = 0;
  let lowDigits = 0;
  let markAt = -1;
  let at = first;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) {
      if (bytes[at] !== mark || markAt >= 0) break;
      markAt = at;
    } else if (high < ROOM_FOR_A_DIGIT) high = 10 * high + digit;
    else if (lowDigits++ < MOST_LOW_DIGITS) low = 10 * low + digit;
    else return NaN;
  }
  if (at <= first || markAt === at - 1) return NaN;
  const written = at < end ? parseExponent(bytes, at, end) : 0;
  const exponent = markAt < 0 ? written : written + markAt + 1 - at;
  if (!(Math.abs(exponent) < POWERS.length)) return NaN;
  // One operation on exact numbers is rounded once.
  if (lowDigits === 0) {
    return sign * (exponent < 0 ? high / POWERS[-exponent] : high * POWERS[exponent]);
  }
  return exponent > 0 ? NaN : sign * divide(high, POWERS[lowDigits], low, POWERS[-exponent]);
}

function parseExponent(bytes: Uint8Array, start: number, end: number): number {
  const signByte = bytes[start + 1];
  const first = start + (signByte === PLUS || signByte === MINUS ? 2 : 1);
  if ((bytes[start] | LOWER_CASE_BIT) !== LOWER_E || first >= end) return NaN;
  let size = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) return NaN;
    size = 10 * size + digit;
  }
  return signByte === MINUS ? -size : size;
}

/** (high × scale + low) ÷ divisor: a first quotient, corrected by its exact remainder. */
function divide(high: number, scale: number, low: number, divisor: number): number {
  const head = high * scale;
  const tail = productError(high, scale) + low;
  const quotient = head / divisor;
  const remainder = head - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + tail) / divisor;
  const nearest = quotient + correction * (1 + SLACK);
  return nearest === quotient + correction * (1 - SLACK) ? nearest : NaN;
}

/** What rounding takes from a × b, exactly (Dekker, 1971). */
function productError(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}
