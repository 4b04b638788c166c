import { InfeasibleError, solve, solveSync, verify } from 'lbap';
import type { Progress, Solution, SolveOptions, Verdict } from 'lbap';
import { assignmentToCsv } from 'lbap/io';
import { formatNumber } from '../page/format.js';
import type { Reporter } from '../worker/protocol.js';
import { warmUp } from '../worker/warm-up.js';
import { forEachAllowed } from './entries.js';
import { explainInfeasible } from './infeasible.js';
import type { Labels } from './names.js';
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
  /** The cost of each row's pair. */
  pairCosts: Float64Array;
  csv: string;
}

const REPORT_MS = 150;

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
  const { rowToCol } = solution;
  const pairCosts = new Float64Array(rowToCol.length);
  forEachAllowed(costs, (row, col, cost) => {
    if (rowToCol[row] === col) pairCosts[row] = cost;
  });
  const csv = assignmentToCsv({ costs, ...labels }, solution);
  return { solution, verdict, trace, picture, labels, pairCosts, csv };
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
