import type { Shape } from '../settings/choices.js';

/** Shapes lie within 1 of the centre up and down, and within this much to either side. */
export const HALF_WIDTH = 1.5;

type Region = (x: number, y: number) => boolean;

const PEN = 0.085;
const stem = (x: number, y: number, at: number, low: number, high: number): boolean =>
  Math.abs(x - at) < PEN && y > low && y < high;
const bowl = (x: number, y: number, at: number): boolean =>
  Math.abs(Math.hypot(x - at, y) - 0.29) < PEN;

const REGIONS: Record<Shape, Region> = {
  square: (x, y) => Math.max(Math.abs(x), Math.abs(y)) < 0.8,
  disc: (x, y) => Math.hypot(x, y) < 0.8,
  ring: (x, y) => Math.abs(Math.hypot(x, y) - 0.85) < 0.15,
  star(x, y) {
    const radius = Math.hypot(x, y + 0.08);
    const arm = (2 * Math.PI) / 5;
    const turn = Math.atan2(x, y + 0.08);
    const offArm = Math.abs(turn - arm * Math.round(turn / arm));
    return radius * (Math.cos(offArm) + 2.6 * Math.sin(offArm)) < 1.08;
  },
  heart(x, y) {
    const [u, v] = [1.2 * x, 1.2 * y + 0.12];
    return (u * u + v * v - 1) ** 3 < u * u * v ** 3;
  },
  spiral(x, y) {
    const pitch = 0.38;
    const turn = Math.atan2(y, x) / (2 * Math.PI);
    const radius = Math.hypot(x, y);
    const along = pitch * (turn + Math.round(radius / pitch - turn));
    return along > 0.1 && along < 0.92 && Math.abs(radius - along) < 0.08;
  },
  letters: (x, y) =>
    stem(x, y, -1.4, -0.375, 0.85) ||
    stem(x, y, -1.05, -0.375, 0.85) ||
    stem(x, y, 0.45, -0.375, 0.375) ||
    stem(x, y, 0.8, -0.85, 0.375) ||
    [-0.76, 0.16, 1.09].some((at) => bowl(x, y, at)),
};

const PLASTIC_NUMBER = 1.324717957244746;

/** Evenly spread points: those of a low-discrepancy sequence that fall in the shape. */
export function placePoints(shape: Shape, count: number): number[][] {
  const points: number[][] = [];
  for (let index = 1; points.length < count; index++) {
    const [x, y] = [PLASTIC_NUMBER, PLASTIC_NUMBER ** 2].map(
      (divisor) => HALF_WIDTH * (2 * ((index / divisor) % 1) - 1),
    );
    if (REGIONS[shape](x, y)) points.push([x, y]);
  }
  return points;
}
