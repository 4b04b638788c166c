/** What a sweep measures. */
import type { FamilyName } from '../../problems/families.js';
import { ALGORITHMS, valuesOf, type Algorithm, type Backend } from '../settings/choices.js';

export type Form = 'matrix' | 'points';

/** One line of a chart. */
export interface Way {
  form: Form;
  backend: Backend;
  algorithm: Algorithm;
}

export interface Effort {
  /** Odd, so that the median is one of them. */
  samples: number;
  /** The engine optimises code only once it has run for a while. */
  firstWarmUpMs: number;
  /** A way ends once a solve takes this much longer than at the first size, which is all overhead. */
  patienceMs: number;
}

export interface Plan extends Effort {
  family: FamilyName;
  dimensions: number;
  seed: number;
  sizes: number[];
  ways: Way[];
}

export const FULL_EFFORT: Effort = { samples: 5, firstWarmUpMs: 250, patienceMs: 5000 };
export const SHORT_EFFORT: Effort = { samples: 3, firstWarmUpMs: 80, patienceMs: 100 };

/** Matrices with every algorithm on each processor. The rest keep the default algorithm. */
export function waysOn(backends: Backend[]): Way[] {
  return (['matrix', 'points'] as const).flatMap((form) =>
    backends.flatMap((backend) =>
      valuesOf(ALGORITHMS)
        .filter(
          (algorithm) => algorithm === 'threshold' || (form === 'matrix' && backend !== 'auto'),
        )
        .map((algorithm) => ({ form, backend, algorithm })),
    ),
  );
}

export const isSameWay = (first: Way, second: Way): boolean =>
  first.form === second.form &&
  first.backend === second.backend &&
  first.algorithm === second.algorithm;
