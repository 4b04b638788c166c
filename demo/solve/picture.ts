import { forEachAllowed, shapeOf, type TableCosts } from './entries.js';
import type { Layout } from './layout.js';

export const MAX_PICTURE_SIDE = 512;
export const SHADES = 255;
/** The shade of a pixel with no allowed pair. */
export const FORBIDDEN = SHADES;
const STOPS_A_SIDE = 100;

/**
 * A matrix at a size that can be drawn. Each pixel holds the best cost of its block of cells.
 * Costs here are multiplied by `sign`, so that less is always better.
 */
export interface Picture {
  width: number;
  height: number;
  sign: 1 | -1;
  layout: Layout;
  /** Whether each pixel is one cell. */
  isExact: boolean;
  costs: Float64Array;
  /** By rank, as only the order of the costs matters. */
  shades: Uint8Array;
  /** The best and the worst allowed cost in the picture. */
  range: [number, number];
  /** Ascending thresholds for the slider, the optimum among them. */
  stops: number[];
}

export function takePicture(
  matrix: TableCosts,
  layout: Layout,
  sign: 1 | -1,
  optimum: number,
  costLimit = sign * Infinity,
): Picture {
  const { rows, cols } = shapeOf(matrix);
  const [height, width] = [rows, cols].map((side) => Math.min(side, MAX_PICTURE_SIDE));
  const pixelRow = layout.rows.placeOf.map((place) => (place * height) / rows);
  const pixelCol = layout.cols.placeOf.map((place) => (place * width) / cols);
  const costs = new Float64Array(width * height).fill(Infinity);
  forEachAllowed(matrix, (row, col, cost) => {
    const pixel = pixelRow[row] * width + pixelCol[col];
    if (sign * cost < costs[pixel] && sign * cost <= sign * costLimit) costs[pixel] = sign * cost;
  });

  const levels = costs
    .slice()
    .sort()
    .filter((cost, index, sorted) => cost < Infinity && cost !== sorted[index - 1]);
  const shades = Uint8Array.from(costs, (cost) =>
    cost === Infinity
      ? FORBIDDEN
      : ((SHADES - 1) * countBelow(levels, cost)) / Math.max(1, levels.length - 1),
  );
  return {
    width,
    height,
    sign,
    layout,
    isExact: height === rows && width === cols,
    costs,
    shades,
    range: [levels[0], levels[levels.length - 1]],
    stops: stopsAround(levels, sign * optimum),
  };
}

function countBelow(levels: Float64Array, cost: number): number {
  let [low, high] = [0, levels.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (levels[middle] < cost) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** One level apart beside the optimum, where the answer changes, and wider apart further off. */
function stopsAround(levels: Float64Array, optimum: number): number[] {
  const thinOut = (outwards: Float64Array): number[] => {
    const count = Math.min(outwards.length, STOPS_A_SIDE);
    const skipped = (step: number): number =>
      Math.round((outwards.length - count) * (step / Math.max(1, count - 1)) ** 3);
    return Array.from({ length: count }, (_, step) => outwards[step + skipped(step)]);
  };
  const below = thinOut(levels.filter((level) => level < optimum).reverse());
  return [...below.reverse(), optimum, ...thinOut(levels.filter((level) => level > optimum))];
}
