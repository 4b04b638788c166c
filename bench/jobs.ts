/* The other side of `runJob`: does one job and prints its result as JSON. */
import { readFileSync } from 'node:fs';
import { solveSync, type CpuCosts } from 'lbap';
import { munkres } from 'munkres';
import { matrixOf, pointsOf, sparseOf, toRows } from '../problems/named.js';
import { assertProven } from './timing.js';

/** Bytes of resident memory. */
export interface Footprint {
  ms: number;
  peak: number;
  peakBeyondInput: number;
}

/** On Linux `maxRSS` starts from the parent's memory, so the kernel's own mark is read there. */
function peakResidentBytes(): number {
  if (process.platform !== 'linux') return 1024 * process.resourceUsage().maxRSS;
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

function footprint(costs: CpuCosts): Footprint {
  const before = process.memoryUsage.rss();
  const solution = solveSync(costs);
  const peak = peakResidentBytes();
  assertProven(costs, solution);
  return { ms: solution.stats.ms.total, peak, peakBeyondInput: peak - before };
}

export const JOBS = {
  munkres(family: string, n: number): number {
    munkres(toRows(matrixOf(family, { rows: Math.min(n, 256) })));
    const rows = toRows(matrixOf(family, { rows: n }));
    const start = performance.now();
    munkres(rows);
    return performance.now() - start;
  },
  matrix: (family: string, n: number) => footprint(matrixOf(family, { rows: n })),
  points: (family: string, n: number) => footprint(pointsOf(family, n)),
  sparse: (rows: number, entries: number) => footprint(sparseOf(rows, entries)),
};

const [name, args] = process.argv.slice(2);
const job = JOBS[name as keyof typeof JOBS] as (...args: unknown[]) => unknown;
console.log(JSON.stringify(job(...JSON.parse(args))));
