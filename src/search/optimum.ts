import { changedCostsError } from '../costs/checks.js';
import type { View } from '../costs/view.js';
import { InfeasibleError } from '../base/errors.js';
import { Abmp } from '../matching/abmp.js';
import { AutoMatcher } from '../matching/auto.js';
import { Cover, konigCover, listLines } from '../matching/cover.js';
import { HopcroftKarp } from '../matching/hopcroft-karp.js';
import { Matching, type Matcher } from '../matching/matching.js';
import { timed } from '../base/stats.js';
import { timedKernels } from '../kernels/timed.js';
import type { Task } from '../base/task.js';
import type { SolveOptions, Stats } from '../base/types.js';
import { algebraicSearch } from './algebraic.js';
import { augmentingPathSearch } from './augmenting-path.js';
import type { Goal } from './bounds.js';
import { Bracket } from './bracket.js';
import { dualSearch } from './dual.js';
import { ANY_COST, type Kernels } from '../kernels/contract.js';
import { thresholdSearch } from './threshold.js';

export interface Problem {
  readonly view: View;
  readonly options: SolveOptions;
  readonly stats: Stats;
  readonly report: Goal['report'];
}

export interface Optimum {
  readonly cost: number;
  readonly matching: Matching;
  /** Fewer lines than the matching has pairs, which cover every cost under `cost`. */
  readonly cover: Cover;
  /** Where the assignment is partial: as many lines as it has pairs, which cover all allowed pairs. */
  readonly allowedCover?: Cover;
}

const MATCHERS = {
  auto: AutoMatcher,
  algebraic: AutoMatcher,
  'hopcroft-karp': HopcroftKarp,
  abmp: Abmp,
};

export function emptyOptimum({ rows, cols }: View): Optimum {
  return { cost: -Infinity, matching: new Matching(rows, cols), cover: new Cover(rows, cols) };
}

/** Closes the kernels, however it ends. */
export function* findOptimum(kernels: Kernels, problem: Problem): Task<Optimum> {
  try {
    return yield* bracketOptimum(timedKernels(kernels, problem.stats), problem);
  } finally {
    kernels.close();
  }
}

function* bracketOptimum(kernels: Kernels, problem: Problem): Task<Optimum> {
  const { view, options, stats, report } = problem;
  const { rows, cols } = view;
  const matcher = new MATCHERS[options.matcher ?? 'auto'](rows, cols);

  const shortfall = options.partial ? yield* findShortfall(kernels, matcher, stats) : undefined;
  const size = shortfall?.size ?? Math.min(rows, cols);
  if (size === 0) {
    // Nothing to search for, but the cells are still unchecked.
    yield* kernels.survey([]);
    return emptyOptimum(view);
  }

  const bracket = new Bracket({ rows, cols, size, stats, report }, matcher);
  yield* search(kernels, bracket, options);
  if (!bracket.isClosed) throw changedCostsError();
  if (bracket.upper === Infinity) {
    const proof = yield* findShortfall(kernels, matcher, stats);
    throw proof ? infeasibleError(proof, size) : changedCostsError();
  }
  const { upper: cost, full: matching, cover } = bracket;
  return { cost, matching, cover, allowedCover: shortfall?.cover };
}

function search(kernels: Kernels, bracket: Bracket, options: SolveOptions): Task {
  if (options.algorithm === 'dual') return dualSearch(kernels, bracket);
  if (options.algorithm === 'augmenting-path') return augmentingPathSearch(kernels, bracket);
  if (options.matcher === 'algebraic') return algebraicSearch(kernels, bracket);
  return thresholdSearch(kernels, bracket);
}

interface Shortfall {
  readonly size: number;
  readonly cover: Cover;
}

/** The size of the largest assignment and its proof, unless a full assignment exists. */
function* findShortfall(
  kernels: Kernels,
  matcher: Matcher,
  stats: Stats,
): Task<Shortfall | undefined> {
  const { rows, cols } = kernels;
  const [{ graph }] = yield* kernels.threshold([ANY_COST], {});
  const matching = new Matching(rows, cols);
  const growth = matcher.grow(graph, matching, Math.min(rows, cols));
  const unreached = yield* timed(stats, 'matching', growth);
  stats.probes++;
  return unreached && { size: matching.size, cover: konigCover(matching, unreached) };
}

function infeasibleError({ size, cover }: Shortfall, fullSize: number): InfeasibleError {
  return new InfeasibleError(
    `The forbidden pairs leave no full assignment: at most ${size} of ${fullSize} pairs can be ` +
      `made. Allow more pairs, or set partial to get the best of the largest assignments.`,
    { maxSize: size, certificate: { rows: listLines(cover.rows), cols: listLines(cover.cols) } },
  );
}
