/*
 * Engines differ in the last bit of Math.sin and Math.atan2, so a proof made in one could fail in
 * another. These Taylor series use only operations that all engines round alike.
 */

/** The arctangents of 0, 1/4, 1/2, 3/4 and 1. */
const QUARTER_ANGLES = [
  0,
  0.24497866312686414,
  0.4636476090008061,
  0.6435011087932844,
  Math.PI / 4,
];

/** 1 - x²/(k(k + 1)) + …, from k = `first`: the cosine from 1, and the sine over x from 2. */
function alternatingSeries(x: number, first: number): number {
  let sum = 1;
  for (let k = first + 16; k >= first; k -= 2) sum = 1 - (sum * x * x) / (k * (k + 1));
  return sum;
}

/** For angles within ±π/4. */
export const sine = (radians: number): number => radians * alternatingSeries(radians, 2);
export const cosine = (radians: number): number => alternatingSeries(radians, 1);

/** The angle of the point (x, y), where neither is negative and one is positive. */
export function angleOf(y: number, x: number): number {
  const tangent = y > x ? x / y : y / x;
  const quarters = Math.floor(4 * tangent + 0.5);
  // The tangent of what is left over the nearest known angle, which is within ±1/8.
  const rest = (4 * tangent - quarters) / (4 + tangent * quarters);
  const square = rest * rest;
  const tail = 1 / 9 - square * (1 / 11 - square * (1 / 13 - square * (1 / 15 - square / 17)));
  const series = 1 - square * (1 / 3 - square * (1 / 5 - square * (1 / 7 - square * tail)));
  const angle = QUARTER_ANGLES[quarters] + rest * series;
  return y > x ? Math.PI / 2 - angle : angle;
}
