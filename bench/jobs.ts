/* The other side of `runJob`: does one job and prints its result as JSON. */
import { readFileSync } from 'node:fs';
import type { CpuCosts, SolveOptions } from 'lbap';
import type { Library } from './baseline.js';

/** One solve in a new process. Peaks are bytes of resident memory. */
export interface Footprint {
  ms: number;
  verifyMs: number;
  value: number;
  peak: number;
  peakBeyondInput: number;
}

/** On Linux `maxRSS` starts from the parent's memory, so the kernel's own mark is read there. */
function peakResidentBytes(): number {
  if (process.platform !== 'linux') return 1024 * process.resourceUsage().maxRSS;
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

/** A problem as the arguments of one of the builders in `problems/`. */
export interface Recipe {
  /** The file's name there, without its ending. */
  module: string;
  builder: string;
  args: unknown[];
}

/** Solves once, with the working tree or with the build in `dist`, and proves the answer. */
async function footprint(
  recipe: Recipe,
  options?: SolveOptions,
  dist?: string,
): Promise<Footprint> {
  const { solveSync, verify }: Library = await import(dist ? `${dist}index.js` : 'lbap');
  const builders = await import(`../problems/${recipe.module}.js`);
  const costs: CpuCosts = builders[recipe.builder](...recipe.args);
  const before = process.memoryUsage.rss();
  const solution = solveSync(costs, options ?? undefined);
  const peak = peakResidentBytes();
  const start = performance.now();
  const verdict = verify(costs, solution, options ?? undefined);
  if (!verdict.ok) throw new Error(`A wrong answer: ${verdict.reason}`);
  const { value, stats } = solution;
  const verifyMs = performance.now() - start;
  return { ms: stats.ms.total, verifyMs, value, peak, peakBeyondInput: peak - before };
}

export const JOBS = { footprint };

const [name, args] = process.argv.slice(2);
const job = JOBS[name as keyof typeof JOBS] as (...args: unknown[]) => unknown;
console.log(JSON.stringify(await job(...JSON.parse(args))));
