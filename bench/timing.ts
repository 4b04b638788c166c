import { solveSync, verify, type CpuCosts, type Solution, type SolveOptions } from 'lbap';

/** Milliseconds. */
export interface Timing {
  median: number;
  least: number;
  most: number;
}

const WARM_UP = { runs: 3, ms: 1000 };
const MEASURED = { runs: 9, ms: 5000 };

/** Repeats a run, which returns its own time, until either its count or its time is used up. */
async function repeat(
  run: () => Promise<number> | number,
  budget: typeof WARM_UP,
): Promise<number[]> {
  const times: number[] = [];
  for (let spent = 0; times.length < budget.runs && spent < budget.ms; spent += times.at(-1)!) {
    times.push(await run());
  }
  return times;
}

/** Summarises runs that time themselves and need no warm-up. */
export async function summarize(run: () => Promise<number> | number): Promise<Timing> {
  const times = (await repeat(run, MEASURED)).sort((a, b) => a - b);
  return { median: times[times.length >> 1], least: times[0], most: times[times.length - 1] };
}

/** Times `work` after a warm-up. Each result is checked, outside the time. */
export async function measure<Result>(
  work: () => Result | Promise<Result>,
  check?: (result: Result) => void,
): Promise<Timing> {
  const run = async (): Promise<number> => {
    const start = performance.now();
    const result = await work();
    const ms = performance.now() - start;
    check?.(result);
    return ms;
  };
  await repeat(run, WARM_UP);
  return summarize(run);
}

export function assertProven(costs: CpuCosts, solution: Solution): void {
  const verdict = verify(costs, solution);
  if (!verdict.ok) throw new Error(`A wrong answer: ${verdict.reason}`);
}

export interface SolveTiming extends Timing, Pick<Solution, 'value' | 'stats'> {}

export async function measureSolver(
  costs: CpuCosts,
  solver: () => Solution | Promise<Solution>,
): Promise<SolveTiming> {
  const solutions: Solution[] = [];
  const timing = await measure(solver, (solution) => solutions.push(solution));
  // Checked afterwards, since a scan between runs would leave the caches to the next one.
  for (const solution of solutions) assertProven(costs, solution);
  const { value, stats } = solutions[solutions.length - 1];
  return { ...timing, value, stats };
}

export const measureCpu = (costs: CpuCosts, options?: SolveOptions): Promise<SolveTiming> =>
  measureSolver(costs, () => solveSync(costs, options));
