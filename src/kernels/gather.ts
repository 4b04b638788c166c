/* Exact costs of single pairs, which the CPU reads for either back end. */
import type { CostedPairs } from '../base/pairs.js';
import { inRanges, type Task } from '../base/task.js';
import type { CpuView, DenseView } from '../costs/view.js';
import type { Partition, Range } from './contract.js';
import { partitionCosts, type Sample } from './sample.js';

/** A cost read from anywhere in the matrix is likely a cache miss. */
const STEPS_PER_SCATTERED_READ = 4;

export function gatherCosts(view: CpuView, pairs: CostedPairs): Task {
  const steps = STEPS_PER_SCATTERED_READ * view.stepsPerCost;
  return inRanges(pairs.costs.length, steps, (start, end) => view.gather(pairs, start, end));
}

export function* gatherPartition(
  view: DenseView,
  sample: Sample,
  range: Range,
  fractions: number[],
): Task<Partition> {
  const costs = new Float64Array(sample.rows.length);
  yield* gatherCosts(view, { ...sample, costs });
  return partitionCosts(costs, sample.weight, range, fractions);
}
