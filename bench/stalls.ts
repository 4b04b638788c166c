import { solve, type Costs, type Progress, type SolveOptions } from 'lbap';

/** For each phase of one `solve`, the most milliseconds for which the event loop did not turn. */
export async function longestStalls(
  costs: Costs,
  options: SolveOptions,
): Promise<Record<Progress['phase'], number>> {
  const stalls = { search: 0, tieBreak: 0 };
  let phase: Progress['phase'] = 'search';
  let last = performance.now();
  const note = (): void => {
    const now = performance.now();
    stalls[phase] = Math.max(stalls[phase], now - last);
    last = now;
  };
  let timer = setImmediate(function turn() {
    note();
    timer = setImmediate(turn);
  });
  try {
    await solve(costs, { ...options, onProgress: (progress) => (phase = progress.phase) });
    note();
  } finally {
    clearImmediate(timer);
  }
  return stalls;
}
