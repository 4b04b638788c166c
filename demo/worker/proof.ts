import { verify, type CpuCosts, type Solution } from 'lbap';

/** Keeps a wrong answer from being drawn or timed. */
export function insistOnProof(costs: CpuCosts, solution: Solution): void {
  const verdict = verify(costs, solution);
  if (!verdict.ok) throw new Error(`An answer failed its check. ${verdict.reason}`);
}
