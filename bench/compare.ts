/* Tables of the working tree's times, beside the baseline's where there is one. */
import { solveSync, type CpuCosts, type Solution, type SolveOptions } from 'lbap';
import { printRow, showRatio, showTime, startTable } from './report.js';
import type { Settings } from './settings.js';
import { assertProven, measureInTurns, type Timing } from './timing.js';

export interface Case {
  name: string;
  /** Each run solves them all, so that small problems take long enough to time. */
  problems(): CpuCosts[];
  options?: SolveOptions;
}

export interface Comparison {
  own: Timing;
  baseline?: Timing;
}

/** Times both builds in turns, and checks the working tree's answers against proof and baseline. */
export async function compare(
  problems: CpuCosts[],
  options: SolveOptions | undefined,
  { baseline }: Settings,
): Promise<Comparison> {
  const solvers = baseline ? [solveSync, baseline.library.solveSync] : [solveSync];
  const answers: Solution[][] = [];
  const [own, other] = await measureInTurns(
    solvers.map((solver, index) => () => {
      answers[index] = problems.map((costs) => solver(costs, options));
    }),
  );
  problems.forEach((costs, index) => {
    const values = answers.map((solutions) => solutions[index].value);
    if (values[0] !== values.at(-1)) throw new Error(`The builds disagree: ${values.join(', ')}.`);
    assertProven(costs, answers[0][index], options);
  });
  return { own, baseline: other };
}

export const comparisonColumns = ({ baseline }: Settings): string[] =>
  baseline ? ['ms', `${baseline.name}, ms`, 'times as fast'] : ['ms'];

export const comparisonCells = ({ own, baseline }: Comparison): string[] =>
  baseline ? [showTime(own), showTime(baseline), showRatio([baseline], own)] : [showTime(own)];

export async function printCases(title: string, cases: Case[], settings: Settings): Promise<void> {
  startTable(title, ['problem', ...comparisonColumns(settings)]);
  for (const { name, problems, options } of cases) {
    printRow([name, ...comparisonCells(await compare(problems(), options, settings))]);
  }
}
