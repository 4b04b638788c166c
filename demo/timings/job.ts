import { solve, type CpuCosts, type PhaseTimes, type Stats } from 'lbap';
import { buildMatrix, FAMILIES, pointSet, seededDraw } from '../../problems/families.js';
import { formatCount } from '../page/format.js';
import { ALGORITHMS, BACKENDS } from '../settings/choices.js';
import { insistOnProof } from '../worker/proof.js';
import type { Reporter } from '../worker/protocol.js';
import type { Form, Plan, Way } from './plan.js';

interface Sample {
  /** The mean time of a solve, by phase. */
  ms: PhaseTimes;
  /** What the last solve ran on, which only `'auto'` leaves open. */
  ranOn: Stats['backend'];
  fallback: string | undefined;
}

/** The median sample of one way at one size. */
export interface Measurement extends Way, Sample {
  size: number;
  fastestMs: number;
  slowestMs: number;
}

/** Browsers coarsen their clocks, so a sample repeats a quick solve for this long. */
const SAMPLE_MS = 15;

export async function sweep(plan: Plan, reporter: Reporter<Measurement>): Promise<void> {
  const ways = new Set(plan.ways);
  const firstMs = new Map<Way, number>();
  for (const [step, size] of plan.sizes.entries()) {
    const problems: Partial<Record<Form, CpuCosts>> = {};
    for (const way of ways) {
      const share = (step + plan.ways.indexOf(way) / plan.ways.length) / plan.sizes.length;
      const name = `${ALGORITHMS[way.algorithm]}, ${BACKENDS[way.backend]}, ${way.form}`;
      reporter.status(`${name}, n = ${formatCount(size)}…`, share);
      const costs = (problems[way.form] ??= buildProblem(plan, way.form, size));
      if (step === 0) await takeSample(costs, way, plan.firstWarmUpMs);
      const times = await measure(costs, way, plan.samples);
      reporter.update({ size, ...way, ...times });
      if (step === 0) firstMs.set(way, times.fastestMs);
      if (times.fastestMs - (firstMs.get(way) ?? 0) > plan.patienceMs) ways.delete(way);
    }
  }
}

function buildProblem({ family, dimensions, seed }: Plan, form: Form, size: number): CpuCosts {
  if (form === 'matrix') return buildMatrix(FAMILIES[family], { rows: size, seed });
  const draw = seededDraw(seed);
  const place = (): number[] => Array.from({ length: dimensions }, draw);
  return { sources: pointSet(size, place, dimensions), targets: pointSet(size, place, dimensions) };
}

async function measure(
  costs: CpuCosts,
  way: Way,
  count: number,
): Promise<Omit<Measurement, keyof Way | 'size'>> {
  // The warm-up, which is not counted.
  insistOnProof(costs, await solve(costs, { backend: way.backend, algorithm: way.algorithm }));
  const samples: Sample[] = [];
  while (samples.length < count) samples.push(await takeSample(costs, way));
  samples.sort((first, second) => first.ms.total - second.ms.total);
  return {
    ...samples[count >> 1],
    fastestMs: samples[0].ms.total,
    slowestMs: samples[count - 1].ms.total,
  };
}

async function takeSample(
  costs: CpuCosts,
  { backend, algorithm }: Way,
  leastMs = SAMPLE_MS,
): Promise<Sample> {
  const ms: PhaseTimes = { setup: 0, upload: 0, kernels: 0, matching: 0, tieBreak: 0, total: 0 };
  const phases = Object.keys(ms) as (keyof PhaseTimes)[];
  let solves = 0;
  let stats: Stats;
  do {
    ({ stats } = await solve(costs, { backend, algorithm }));
    if (backend !== 'auto' && stats.backend !== backend) {
      throw new Error('A solve ran on the wrong back end.');
    }
    for (const phase of phases) ms[phase] += stats.ms[phase];
    solves++;
  } while (ms.total < leastMs);
  for (const phase of phases) ms[phase] /= solves;
  return { ms, ranOn: stats.backend, fallback: stats.fallback };
}
