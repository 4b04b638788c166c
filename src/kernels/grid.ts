/* Thresholds so placed that a cost's rung follows from arithmetic, with no comparison. */
import type { Width } from './routines.js';

/**
 * A cost is moved and scaled so that the grid starts at 1, and the leading bits of that float32
 * count the steps. So a grid over one power of two is even, and one over many is logarithmic.
 */
export interface Grid {
  readonly origin: number;
  /** Negative if the steps run down from the highest threshold. */
  readonly scale: number;
  /** How many trailing bits are dropped: 16 or more. */
  readonly shift: number;
  /** The highest rung, which is one less than a power of two. */
  readonly top: number;
}

const ONE_AS_BITS = 0x3f800000;
const FRACTION_BITS = 23;
/** A grid spans 2 to one of these powers of doublings. */
const SPANS = [0, 2, 4];
/** The worst costs may be stand-ins for "never", far beyond the others. */
const SHARES_TO_SPAN = [1, 0.95, 0.75, 0.5, 0.25];

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

export function rungOn({ origin, scale, shift, top }: Grid, width: Width, cost: number): number {
  float[0] = (width === 4 ? Math.fround(cost - origin) : cost - origin) * scale;
  const steps = (floatBits[0] >> shift) - (ONE_AS_BITS >> shift) + 1;
  return Math.max(0, Math.min(steps, top)) ^ (scale > 0 ? top : 0);
}

/** The grid that best tells the ascending quantiles apart, and its exact thresholds. */
export function fitGrid(
  quantiles: number[],
  width: Width,
  planes: number,
): { grid: Grid; thresholds: number[] } | undefined {
  const round = width === 4 ? Math.fround : Number;
  const top = 2 ** planes - 1;
  let best: { grid: Grid; under: number; over: number } | undefined;
  let leastCrowding = Infinity;
  for (const share of SHARES_TO_SPAN) {
    const [low, high] = [quantiles[0], quantiles[Math.floor(share * (quantiles.length - 1))]];
    const [under, over] = [round(low - (high - low)), round(high + (high - low))];
    for (const span of SPANS) {
      const unit = (high - low) / (2 ** ((2 ** span * (top - 1)) / (top + 1)) - 1);
      const shift = FRACTION_BITS + span - planes;
      for (const grid of [
        { origin: round(low - unit), scale: round(1 / unit), shift, top },
        { origin: round(high + unit), scale: round(-1 / unit), shift, top },
      ]) {
        const isFinite = [over - under, grid.origin, grid.scale].every(Number.isFinite);
        if (!isFinite || rungOn(grid, width, under) < top || rungOn(grid, width, over) > 0)
          continue;
        const crowding = crowdingOn(grid, width, quantiles);
        if (crowding < leastCrowding) [best, leastCrowding] = [{ grid, under, over }, crowding];
      }
    }
  }
  if (!best) return undefined;

  const { grid, under, over } = best;
  const thresholds = Array.from({ length: top }, (_, index) => {
    for (let within = under, beyond = over; ;) {
      const middle = round(within + (beyond - within) / 2);
      if (middle === within || middle === beyond) return within + 0;
      if (rungOn(grid, width, middle) >= top - index) within = middle;
      else beyond = middle;
    }
  });
  return { grid, thresholds };
}

/** The number of pairs of quantiles that share a rung. */
function crowdingOn(grid: Grid, width: Width, quantiles: number[]): number {
  let crowding = 0;
  for (let index = 0, sharing = 0, last = -1; index < quantiles.length; index++) {
    const rung = rungOn(grid, width, quantiles[index]);
    sharing = rung === last ? sharing + 1 : 0;
    crowding += sharing;
    last = rung;
  }
  return crowding;
}
