import { planFlights } from '../formation/job.js';
import { findAdapter } from '../page/adapter.js';
import { simulate } from '../random/job.js';
import { allocate } from '../sites/job.js';
import { matchAtThreshold, solveProblem } from '../solve/job.js';
import { sweep } from '../timings/job.js';
import type { Reporter } from './protocol.js';

/** Jobs keep nothing between calls, so a worker can be ended at any moment. */
export const JOBS = {
  findAdapter,
  solveProblem,
  matchAtThreshold,
  allocate,
  planFlights,
  sweep,
  simulate,
};

type Jobs = typeof JOBS;

export type JobName = keyof Jobs;
type ArgumentsOf<Name extends JobName> = Parameters<Jobs[Name]>;
export type RequestOf<Name extends JobName> =
  ArgumentsOf<Name> extends [infer Request, ...unknown[]] ? Request : undefined;
export type UpdateOf<Name extends JobName> =
  ArgumentsOf<Name> extends [unknown, Reporter<infer Update>] ? Update : never;
export type ResultOf<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;
