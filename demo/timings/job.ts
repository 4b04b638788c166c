import { solve, type PhaseTimes, type SolveOptions } from 'lbap';
import { buildMatrix, FAMILIES, type FamilyName, type Matrix } from '../../problems/families.js';
import { formatCount } from '../page/format.js';
import { ALGORITHMS, BACKENDS, valuesOf, type Algorithm } from '../settings/choices.js';
import { insistOnProof } from '../worker/proof.js';
import type { Reporter } from '../worker/protocol.js';

export type Backend = 'cpu' | 'gpu';

export interface SweepRequest {
  family: FamilyName;
  seed: number;
  sizes: number[];
  backends: Backend[];
}

export interface Measurement {
  size: number;
  backend: Backend;
  algorithm: Algorithm;
  /** The phases of the median sample. */
  ms: PhaseTimes;
  fastestMs: number;
  slowestMs: number;
}

/** Odd, so that the median is one of them. */
const SAMPLES = 5;
/** Browsers coarsen their clocks, so a sample repeats a quick solve for this long. */
const SAMPLE_MS = 15;
/** The engine optimises code only once it has run for a while. */
const FIRST_WARM_UP_MS = 250;

export async function sweep(
  { family, seed, sizes, backends }: SweepRequest,
  reporter: Reporter<Measurement>,
): Promise<void> {
  const ways = backends.flatMap((backend) =>
    valuesOf(ALGORITHMS).map((algorithm) => ({ backend, algorithm })),
  );
  let measured = 0;
  for (const size of sizes) {
    const matrix = buildMatrix(FAMILIES[family], { rows: size, seed });
    for (const way of ways) {
      const name = `${ALGORITHMS[way.algorithm]} on the ${BACKENDS[way.backend]}`;
      reporter.status(
        `${name}, n = ${formatCount(size)}…`,
        measured / (sizes.length * ways.length),
      );
      if (size === sizes[0]) await takeSample(matrix, way, FIRST_WARM_UP_MS);
      reporter.update({ size, ...way, ...(await measure(matrix, way)) });
      measured++;
    }
  }
}

async function measure(
  matrix: Matrix,
  options: SolveOptions,
): Promise<Pick<Measurement, 'ms' | 'fastestMs' | 'slowestMs'>> {
  // The warm-up, which is not counted.
  insistOnProof(matrix, await solve(matrix, options));
  await takeSample(matrix, options);
  const samples: PhaseTimes[] = [];
  while (samples.length < SAMPLES) samples.push(await takeSample(matrix, options));
  samples.sort((first, second) => first.total - second.total);
  return {
    ms: samples[SAMPLES >> 1],
    fastestMs: samples[0].total,
    slowestMs: samples[SAMPLES - 1].total,
  };
}

/** The mean time of a solve, by phase. */
async function takeSample(
  matrix: Matrix,
  options: SolveOptions,
  leastMs = SAMPLE_MS,
): Promise<PhaseTimes> {
  const sum: PhaseTimes = { setup: 0, upload: 0, kernels: 0, matching: 0, tieBreak: 0, total: 0 };
  const phases = Object.keys(sum) as (keyof PhaseTimes)[];
  let solves = 0;
  for (; sum.total < leastMs; solves++) {
    const { ms, backend } = (await solve(matrix, options)).stats;
    if (backend !== options.backend) throw new Error('A solve ran on the wrong back end.');
    for (const phase of phases) sum[phase] += ms[phase];
  }
  for (const phase of phases) sum[phase] /= solves;
  return sum;
}
