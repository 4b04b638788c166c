import { scaleTo } from '../../base/numeric/float.js';
import { Pacer, type Task } from '../../base/task.js';
import type { RowReader } from '../../costs/view.js';
import type { Casting } from '../casting.js';
import type { Side } from '../sides.js';

/** Leaves room to add up any number of costs, and as much as possible for the tiny ones. */
const LARGEST_EXPONENT = 900;
/** Costs within this many binary places of 1 need no scaling. */
const PLAIN_EXPONENT = 400;
/** Costs this many times the usual ones take too many of a sum's digits. */
export const FAR = 2 ** 16;
const SAMPLES = 256;

/**
 * What each pair adds to the total. That is its cost, unless some costs are so large that they would
 * drown the rest. Then they are changed in ways that leave the best assignments the best.
 */
export class Weights {
  /** Whether weights are costs, the agents' bases aside. */
  isPlain = true;
  private readonly casting: Casting;
  /** A power of two. */
  private scale = 1;
  /** The largest size of a cost, and one that is just enough to outweigh all the others together. */
  private standIn = NaN;
  private tamed = NaN;
  /** Taken off each cost of a far line, on a side that every assignment fills. */
  private agentBases?: Float64Array;
  private jobBases?: Float64Array;

  static *of(casting: Casting): Task<Weights> {
    const weights = new Weights(casting);
    if (casting.view.form === 'points') weights.fitPoints();
    else yield* weights.fitLines();
    return weights;
  }

  private constructor(casting: Casting) {
    this.casting = casting;
  }

  weigh(agent: number, job: number, cost: number): number {
    return this.scaled(cost) - (this.agentBases?.[agent] ?? 0) - (this.jobBases?.[job] ?? 0);
  }

  /** Whether any of the agent's weights may differ from its cost. */
  changes(agent: number): boolean {
    return !this.isPlain || (this.agentBases !== undefined && this.agentBases[agent] !== 0);
  }

  private scaled(cost: number): number {
    return this.scale * (Math.abs(cost) === this.standIn ? Math.sign(cost) * this.tamed : cost);
  }

  private fitScale(largest: number): void {
    if (largest === 0 || Math.abs(Math.log2(largest)) < PLAIN_EXPONENT) return;
    this.scale = scaleTo(largest, LARGEST_EXPONENT);
    this.isPlain = false;
  }

  /** A far point's own costs are rounded, so sums lose no more than they have lost already. */
  private fitPoints(): void {
    const { view, agents, jobs, limit } = this.casting;
    // With `maximize`, the limit is the least of the distances, and only the points bound the rest.
    const isHuge = ({ tree }: Side): boolean =>
      tree!.boxes
        .subarray(0, 4 * tree!.dimensions)
        .some((x) => Math.abs(x) > 2 ** (PLAIN_EXPONENT / 2));
    const mayOverflow = view.sign < 0 && (isHuge(agents) || isHuge(jobs));
    this.fitScale(mayOverflow ? Number.MAX_VALUE : Math.abs(limit));
  }

  private *fitLines(): Task {
    const { agents, holdings, seats, idleJob, size, spareSeats } = this.casting;
    const { rowMinima, colMinima, sizes } = yield* survey(this.casting);
    const [largest, next] = sizes;
    this.tamed = 2 ** Math.ceil(Math.log2(4 * size * next));
    if (this.tamed > 0 && this.tamed < largest) this.standIn = largest;
    this.fitScale(this.standIn ? this.tamed : largest);

    const far = FAR * Math.min(usualSize(holdings.costs), FAR * usualSize(rowMinima));
    const isFar = (cost: number): boolean => sizeOf(cost) > far;
    const basesOf = (minima: Float64Array): Float64Array | undefined =>
      largest > far && minima.some(isFar)
        ? minima.map((cost) => (isFar(cost) ? this.scaled(cost) : 0))
        : undefined;
    if (seats[idleJob] === 0) this.agentBases = basesOf(agents.isRows ? rowMinima : colMinima);
    if (spareSeats === 0) this.jobBases = basesOf(agents.isRows ? colMinima : rowMinima);
    if (this.standIn || this.jobBases) this.isPlain = false;
  }
}

const sizeOf = (cost: number): number => (Number.isFinite(cost) ? Math.abs(cost) : 0);

/** A low quantile of the sizes, zeros aside. */
export function usualSize(costs: Float64Array): number {
  const sizes: number[] = [];
  for (let index = 0; index < costs.length; index += Math.ceil(costs.length / SAMPLES)) {
    if (sizeOf(costs[index]) > 0) sizes.push(sizeOf(costs[index]));
  }
  return sizes.sort((a, b) => a - b)[sizes.length >> 3] ?? Infinity;
}

interface Survey {
  readonly rowMinima: Float64Array;
  readonly colMinima: Float64Array;
  /** The two largest sizes among the allowed costs. */
  readonly sizes: Float64Array;
}

function* survey({ view, limit }: Casting): Task<Survey> {
  const rowMinima = new Float64Array(view.rows);
  const colMinima = new Float64Array(view.cols).fill(Infinity);
  const sizes = new Float64Array(2);
  const surveyRow = ({ cols, costs, start, end }: RowReader): number => {
    let least = Infinity;
    let next = sizes[1];
    for (let entry = start; entry < end; entry++) {
      const cost = costs[entry];
      const size = Math.abs(cost);
      if (cost < least) least = cost;
      if (cost < colMinima[cols[entry]]) colMinima[cols[entry]] = cost;
      if (+(size > next) & +(cost <= limit) && size !== sizes[0]) {
        next = sizes[1] = Math.min(size, sizes[0]);
        sizes[0] = Math.max(size, sizes[0]);
      }
    }
    return least;
  };
  const reader = view.rowReader();
  const pacer = new Pacer();
  for (let row = 0; row < view.rows; row++) {
    reader.seek(row);
    rowMinima[row] = surveyRow(reader);
    if (pacer.isDue(reader.steps)) yield;
  }
  return { rowMinima, colMinima, sizes };
}
