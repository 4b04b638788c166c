import type { Kernels } from '../kernels/contract.js';
import type { Task } from './task.js';
import type { PhaseTimes, Stats } from './types.js';

export function emptyStats(): Stats {
  return {
    backend: 'cpu',
    probes: 0,
    passes: 0,
    roundTrips: 0,
    bytesUploaded: 0,
    bytesDownloaded: 0,
    ms: { setup: 0, upload: 0, kernels: 0, matching: 0, tieBreak: 0, total: 0 },
  };
}

/** Runs a task and adds its time to a phase, less what nested tasks added to theirs. */
export function* timed<Result>(
  { ms }: Stats,
  phase: keyof PhaseTimes,
  task: Task<Result>,
): Task<Result> {
  const unaccounted = (): number =>
    performance.now() - ms.setup - ms.upload - ms.kernels - ms.matching - ms.tieBreak;
  const before = unaccounted();
  try {
    return yield* task;
  } finally {
    ms[phase] += Math.max(0, unaccounted() - before);
  }
}

/** The same kernels, with their time added to the stats. */
export function timedKernels(kernels: Kernels, stats: Stats): Kernels {
  const { rows, cols, pairCount, levelsPerPass, bandLimit } = kernels;
  return {
    rows,
    cols,
    pairCount,
    levelsPerPass,
    bandLimit,
    survey: (...request) => timed(stats, 'kernels', kernels.survey(...request)),
    minima: (...request) => timed(stats, 'kernels', kernels.minima(...request)),
    threshold: (...request) => timed(stats, 'kernels', kernels.threshold(...request)),
    partition: (...request) => timed(stats, 'kernels', kernels.partition(...request)),
    band: (...request) => timed(stats, 'kernels', kernels.band(...request)),
    sieve: () => kernels.sieve(),
  };
}
