import { InfeasibleError, solve, solveSync, verify } from 'lbap';
import type { Progress, Solution, SolveOptions, Verdict } from 'lbap';
import { assignmentToCsv } from 'lbap/io';
import { formatNumber } from '../page/format.js';
import type { Reporter } from '../worker/protocol.js';
import { warmUp } from '../worker/warm-up.js';
import { explainInfeasible } from './infeasible.js';
import type { Labels } from './names.js';
import { pairsWorstFirst, type Pair } from './pairs.js';
import { takePicture, type Picture } from './picture.js';
import { loadProblem, type Problem, type Source } from './problem.js';

export interface SolveRequest {
  source: Source;
  options: SolveOptions;
}

export interface Answer {
  solution: Solution;
  verdict: Verdict;
  /** The bounds after each step of the search. */
  trace: Progress[];
  picture: Picture;
  labels: Labels;
  worstPairs: Pair[];
  /** The pairs to draw: all of them, or an even sample where they would only cover each other. */
  drawnPairs: Pair[];
  csv: string;
}

const REPORT_MS = 250;
const MOST_LISTED_PAIRS = 100;
const MOST_DRAWN_PAIRS = 10_000;

/** Its one update is the reader's notes, which matter even if the solve then fails. */
export async function solveProblem(
  { source, options }: SolveRequest,
  reporter: Reporter<readonly string[]>,
): Promise<Answer> {
  const problem = await loadProblem(source, reporter);
  const { costs, labels, layout, notes } = problem;
  reporter.update(notes);

  reporter.status('Solving…');
  await warmUp('matrix', options);
  const { solution, trace } = await solveWithTrace(problem, options, reporter);
  if (solution.size === 0) throw new Error('No pair is allowed, so there is nothing to assign.');

  reporter.status('Checking the certificate…');
  const { maximize, partial } = options;
  const verdict = verify(costs, solution, { maximize, partial });

  reporter.status('Drawing…');
  const picture = takePicture(costs, layout, maximize ? -1 : 1, solution.value);
  const pairs = pairsWorstFirst(costs, solution, picture.sign);
  const worstPairs = pairs.slice(0, MOST_LISTED_PAIRS);
  const stride = Math.ceil(pairs.length / MOST_DRAWN_PAIRS);
  const drawnPairs = pairs.filter((_, index) => index % stride === 0);
  const csv = assignmentToCsv({ costs, ...labels }, solution);
  return { solution, verdict, trace, picture, labels, worstPairs, drawnPairs, csv };
}

async function solveWithTrace(
  problem: Problem,
  options: SolveOptions,
  reporter: Reporter,
): Promise<Pick<Answer, 'solution' | 'trace'>> {
  const trace: Progress[] = [];
  let lastReport = performance.now();
  const onProgress = (progress: Progress): void => {
    trace.push(progress);
    if (performance.now() - lastReport < REPORT_MS) return;
    lastReport = performance.now();
    const [lower, upper] = [progress.lower, progress.upper].map((bound) => formatNumber(bound, 4));
    reporter.status(`Solving: the optimum is from ${lower} to ${upper}…`);
  };
  try {
    return { solution: await solve(problem.costs, { ...options, onProgress }), trace };
  } catch (cause) {
    if (cause instanceof InfeasibleError)
      throw new Error(explainInfeasible(cause, problem), { cause });
    throw cause;
  }
}

export interface ThresholdRequest {
  picture: Pick<Picture, 'width' | 'height' | 'costs'>;
  threshold: number;
}

/** A largest matching among the pixels within the threshold: each pixel row's column, or -1. */
export function matchAtThreshold({ picture, threshold }: ThresholdRequest): Int32Array {
  const data = picture.costs.map((cost) => (cost <= threshold ? 0 : Infinity));
  return solveSync({ rows: picture.height, cols: picture.width, data }, { partial: true }).rowToCol;
}
