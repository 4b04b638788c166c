import { verify, type CpuCosts, type Solution, type VerifyOptions } from 'lbap';

/** Keeps a wrong answer from being drawn or timed. */
export function insistOnProof(costs: CpuCosts, solution: Solution, options?: VerifyOptions): void {
  const verdict = verify(costs, solution, options);
  if (!verdict.ok) throw new Error(`An answer failed its check. ${verdict.reason}`);
}
