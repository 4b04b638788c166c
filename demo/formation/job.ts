import { solve, type PointCosts, type Progress } from 'lbap';
import { TIE_BREAKS, type TieBreak } from '../settings/choices.js';
import { insistOnProof } from '../worker/proof.js';
import type { Reporter } from '../worker/protocol.js';
import { warmUp } from '../worker/warm-up.js';

export interface FlightRequest {
  sources: number[][];
  targets: number[][];
  tieBreaks: TieBreak[];
}

/** Who flies where under one tie-break. */
export interface Flight {
  tieBreak: TieBreak;
  targetOf: Int32Array;
  /** The source of the longest trip. */
  longest: number;
  lengths: Float64Array;
  ms: number;
}

const PHASE_NAMES: Record<Progress['phase'], string> = {
  search: 'searching for the optimum',
  tieBreak: 'breaking ties',
};

export async function planFlights(
  { sources, targets, tieBreaks }: FlightRequest,
  reporter: Reporter<Flight>,
): Promise<void> {
  // Squaring keeps the order of the trips, and makes the best total avoid collisions.
  const costs: PointCosts = { sources, targets, metric: 'sqeuclidean' };
  for (const [index, tieBreak] of tieBreaks.entries()) {
    await warmUp('points', { tieBreak });
    const onProgress = ({ phase }: Progress): void =>
      reporter.status(`${TIE_BREAKS[tieBreak]}: ${PHASE_NAMES[phase]}…`, index / tieBreaks.length);
    const solution = await solve(costs, { tieBreak, onProgress });
    insistOnProof(costs, solution);
    const { rowToCol: targetOf, bottleneck, stats } = solution;
    const lengths = Float64Array.from(sources, ([x, y], source) => {
      const [toX, toY] = targets[targetOf[source]];
      return Math.hypot(toX - x, toY - y);
    });
    const longest = bottleneck?.row ?? 0;
    reporter.update({ tieBreak, targetOf, longest, lengths, ms: stats.ms.total });
  }
}
