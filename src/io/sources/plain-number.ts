/* Digits to the nearest float64, straight from bytes. Making a string for `Number` takes far longer. */

/** The powers of ten that float64 holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Their reciprocals, and what rounding took from each. */
const TENTHS = POWERS.map((power) => 1 / power);
const TENTHS_REST = POWERS.map(
  (power, at) => (1 - power * TENTHS[at] - productError(power, TENTHS[at])) / power,
);

/** A line's text, and the cells that have been found in it. */
export interface Cells {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The start and the end of each cell, inside its padding and quotes. */
  bounds: Uint32Array;
  /** NaN where a cell is no plain number, or too long or too near a tie to be sure of. */
  values: Float64Array;
  count: number;
}

/**
 * Reads cells like `-12.5e3`, with the byte `mark` for the point, for as long as `delimiter` and one
 * more follow, up to `most` in the line. Returns where it stopped. The last cell may go on from
 * there, so it is not counted.
 */
export function readNumbers(
  cells: Cells,
  start: number,
  mark: number,
  delimiter: number,
  most: number,
): number {
  // Constants are local, as the engine folds none of a module's.
  const PLUS = 43;
  const MINUS = 45;
  const ZERO = 48;
  const NINE = 57;
  const LOWER_E = 101;
  const EXACT_BELOW = 9e15;
  const HIGH_ENOUGH = 1e10;
  const MOST_LOW_DIGITS = 14;
  const powers = POWERS;
  const { bytes, view, bounds, values } = cells;
  // A number that reaches the text's last byte is left to the caller, so that no read is past it.
  const last = bytes.length - 1;
  let { count } = cells;
  for (let at = start; ; at++, count++) {
    bounds[2 * count] = at;
    const isNegative = at < last && bytes[at] === MINUS;
    const first = isNegative ? ++at : at;
    // The digits are those of `high`, and then `lowDigits` more in `low`.
    let high = 0;
    let low = 0;
    let lowDigits = 0;
    let exponent = 0;
    let byte = at <= last ? bytes[at] : 0;
    for (; byte >= ZERO && byte <= NINE && at < last; byte = bytes[++at])
      high = 10 * high + (byte - ZERO);
    let isSure = at > first && high < EXACT_BELOW;

    if (byte === mark && at < last) {
      const fraction = ++at;
      for (; at + 4 <= last; at += 4) {
        const word = view.getInt32(at, true);
        if (!areDigits(word)) break;
        if (high < HIGH_ENOUGH) high = 1e4 * high + numberIn(word);
        else {
          low = 1e4 * low + numberIn(word);
          lowDigits += 4;
        }
      }
      for (byte = bytes[at]; byte >= ZERO && byte <= NINE && at < last; byte = bytes[++at]) {
        if (high < HIGH_ENOUGH) high = 10 * high + (byte - ZERO);
        else {
          low = 10 * low + (byte - ZERO);
          lowDigits++;
        }
      }
      exponent = fraction - at;
      isSure &&= at > fraction && lowDigits <= MOST_LOW_DIGITS;
    }

    if ((byte | 32) === LOWER_E && at + 1 < last) {
      const sign = bytes[++at];
      const digits = sign === PLUS || sign === MINUS ? ++at : at;
      let size = 0;
      for (
        byte = bytes[at];
        byte >= ZERO && byte <= NINE && at < last && size < 100;
        byte = bytes[++at]
      ) {
        size = 10 * size + (byte - ZERO);
      }
      exponent += sign === MINUS ? -size : size;
      isSure &&= at > digits;
    }

    if (!isSure || Math.abs(exponent + lowDigits) >= powers.length) high = NaN;
    else if (lowDigits > 0) high = scaleDown(high, low * TENTHS[lowDigits], -exponent - lowDigits);
    // One operation on exact numbers is rounded once.
    else if (exponent !== 0)
      high = exponent < 0 ? high / powers[-exponent] : high * powers[exponent];
    values[count] = isNegative ? -high : high;

    const next = byte === delimiter && at < last ? bytes[at + 1] : 0;
    if (next < MINUS || next > NINE || count + 1 === most) {
      cells.count = count;
      return at;
    }
    bounds[2 * count + 1] = at;
  }
}

function areDigits(word: number): boolean {
  return (((word + 0x46464646) | (word - 0x30303030)) & 0x80808080) === 0;
}

/** The number that four digits spell, the lowest byte first. */
function numberIn(word: number): number {
  const digits = word & 0x0f0f0f0f;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (Math.imul(pairs, 100) + (pairs >> 16)) & 0xffff;
}

/** (whole + fraction) ÷ 10^places, for a whole number past 2^33: a first product, and a correction. */
function scaleDown(whole: number, fraction: number, places: number): number {
  if (places < 0) return NaN;
  const product = whole * TENTHS[places];
  const correction =
    productError(whole, TENTHS[places]) + whole * TENTHS_REST[places] + fraction * TENTHS[places];
  // The correction is under 2^-32 of the product, so its few roundings come to less than this.
  const doubt = product * 1e-24;
  const nearest = product + (correction + doubt);
  return nearest === product + (correction - doubt) ? nearest : NaN;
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
  // 2^27 + 1, written out as the engine would work out the power each time.
  const spread = value * 134_217_729;
  return spread - (spread - value);
}
