import { solveSync, type Costs, type CpuCosts, type Solution, type SolveOptions } from 'lbap';
import { munkres } from 'munkres';
import { matrixOf, toRows } from '../../problems/named.js';
import { SCENES } from '../../problems/scenes.js';
import { SITE_LAYOUTS, sitesOf } from '../../problems/sites.js';
import { patternOf } from '../../problems/sparse.js';
import {
  CLIFFS,
  distanceOf,
  distancesBetween,
  looseSparseOf,
  tieSceneOf,
} from '../../problems/tie-scenes.js';
import { solveWithin, type Library } from '../baseline.js';
import type { Recipe } from '../jobs.js';
import { solveApart } from '../processes.js';
import { megabytes, printRow, rounded, startTable } from '../report.js';
import type { Settings } from '../settings.js';
import { longestStalls } from '../stalls.js';
import { assertProven } from '../timing.js';

const RULES = ['sum', 'lexicographic'] as const;
const SUM = { tieBreak: 'sum' } as const;

function timeOnce<Result>(work: () => Result): { ms: number; result: Result } {
  const start = performance.now();
  const result = work();
  return { ms: performance.now() - start, result };
}

/** The median of three runs, the first of which may still warm up. */
function timeThrice(
  library: Pick<Library, 'solveSync'>,
  costs: CpuCosts,
  options: SolveOptions,
): number {
  const runs = [0, 1, 2].map(() => timeOnce(() => library.solveSync(costs, options)));
  assertProven(costs, runs[0].result, options);
  return runs.map(({ ms }) => ms).sort((a, b) => a - b)[1];
}

/** Both rules at 1500 a side, against munkres on the ready matrix. */
export function tieBreaks(): void {
  const n = 1500;
  const columns = RULES.flatMap((rule) => [`${rule}, points`, `${rule}, matrix`]);
  startTable(`Tie-breaks, n = ${n}: ms, and how many times as fast as munkres`, [
    'problem',
    'munkres (one run)',
    ...columns,
  ]);
  munkres(toRows(matrixOf('shifted', { rows: 256 })));
  const families = ['uniform', 'few-values', 'triangle'];
  for (const name of [...Object.keys(SCENES), ...Object.keys(CLIFFS), ...families]) {
    const points = families.includes(name) ? undefined : tieSceneOf(name, n);
    const matrix = points ? distancesBetween(points) : matrixOf(name, { rows: n });
    const lines = toRows(matrix);
    const rival = timeOnce(() => munkres(lines)).ms;
    const cells = RULES.flatMap((tieBreak) =>
      [points, matrix].map((costs) => {
        if (!costs) return '';
        const ms = timeThrice({ solveSync }, costs, { tieBreak });
        return `${rounded(ms)} (${rounded(rival / ms)})`;
      }),
    );
    printRow([name, rounded(rival), ...cells]);
  }
}

const sceneRecipe = (name: string, n: number): Recipe => ({
  module: 'tie-scenes',
  builder: 'tieSceneOf',
  args: [name, n],
});

function timeAndPeak(recipe: Recipe, options: SolveOptions, timeoutMs: number): string[] {
  const run = solveApart(recipe, { options, timeoutMs });
  return 'overMs' in run ? [`> ${run.overMs}`, ''] : [rounded(run.ms), megabytes(run.peak)];
}

/** `'sum'` at the size of a show. A baseline may take minutes in all, so each build runs once. */
export function shows({ baseline, timeoutMs }: Settings): void {
  const n = 10_000;
  const against = baseline ? [`${baseline.name}, ms`, 'times as fast', 'total ÷ its total'] : [];
  startTable(`'sum', ${n} a side, one run each`, [
    'scene',
    'ms',
    'peak MB of the process',
    ...against,
  ]);
  for (const name of Object.keys(SCENES)) {
    const cells = timeAndPeak(sceneRecipe(name, n), SUM, timeoutMs);
    if (baseline) {
      const points = tieSceneOf(name, n);
      const totalOf = ({ rowToCol }: Solution): number =>
        rowToCol.reduce((total, col, row) => total + distanceOf(points, row, col), 0);
      const patience = 2 * timeoutMs;
      const other = solveWithin(patience, baseline, points, SUM);
      const [ms, sign] = other ? [other.stats.ms.total, ''] : [patience, '> '];
      const ratio = other ? (totalOf(solveSync(points, SUM)) / totalOf(other)).toFixed(12) : '';
      cells.push(sign + rounded(ms), sign + rounded(ms / Number(cells[0])), ratio);
    }
    printRow([name, ...cells]);
  }
}

/** The largest problems, the sparse form, and how long `solve` keeps the event loop waiting. */
export async function largeTieBreaks({ baseline }: Settings): Promise<void> {
  startTable('Large tie-breaks, one run each', ['problem', 'ms', 'peak MB of the process']);
  const print = (name: string, recipe: Recipe, options: SolveOptions): void =>
    printRow([`'${options.tieBreak}', ${name}`, ...timeAndPeak(recipe, options, 120_000)]);
  for (const name of ['euclidean', 'takeoff']) {
    print(`${name}, 100,000 a side`, sceneRecipe(name, 100_000), SUM);
    print(`${name}, 10,000 a side`, sceneRecipe(name, 10_000), { tieBreak: 'lexicographic' });
  }
  for (const layout of Object.keys(SITE_LAYOUTS)) {
    const recipe = { module: 'sites', builder: 'sitesOf', args: [layout, 200_000, 100] };
    print(`200,000 clients, 100 sites for 2050, ${layout}`, recipe, { ...SUM, capacity: 2050 });
  }

  const against = baseline ? [`${baseline.name}, ms`] : [];
  startTable('Tie-breaks on sparse problems, with partial', ['problem', 'ms', ...against]);
  for (const tieBreak of RULES) {
    const entries = tieBreak === 'sum' ? 300_000 : 30_000;
    const problems = {
      random: patternOf('random', entries),
      mesh27: patternOf('mesh27', entries),
      'no full assignment': looseSparseOf(entries / 3, entries / 3, 3, 1e6),
      'ten values': looseSparseOf(entries / 20, entries / 20, 20, 10),
    };
    for (const [name, costs] of Object.entries(problems)) {
      const times = [{ solveSync }, ...(baseline ? [baseline.library] : [])].map((library) =>
        rounded(timeThrice(library, costs, { tieBreak, partial: true })),
      );
      printRow([`'${tieBreak}', ${name}, ${entries} entries`, ...times]);
    }
  }

  await printStalls();
}

async function printStalls(): Promise<void> {
  startTable('The longest stall of solve, ms', ['problem', 'rule', 'until the tie-break', 'in it']);
  for (const tieBreak of RULES) {
    const n = tieBreak === 'sum' ? 10_000 : 4000;
    const matrix = matrixOf('clustered', { rows: 3000 });
    const problems: Record<string, [Costs, SolveOptions?]> = {
      [`points, ${n} a side`]: [tieSceneOf('takeoff', n)],
      [`points, ${n} a side, half of them assigned`]: [tieSceneOf('shifted', n), { size: n / 2 }],
      [`points, ${2 * n} by 100, with capacities`]: [
        sitesOf('crowded', 2 * n, 100),
        { capacity: n / 40 },
      ],
      'flat matrix, 3000 a side': [matrix],
      'rows, 3000 a side': [toRows(matrix)],
      'function, 3000 a side': [
        {
          rows: 3000,
          cols: 3000,
          cost: (row: number, col: number) => matrix.data[3000 * row + col],
        },
      ],
      [`sparse, ${30 * n} entries`]: [patternOf('random', 30 * n)],
    };
    for (const [name, [costs, terms]] of Object.entries(problems)) {
      const stalls = await longestStalls(costs, { ...terms, tieBreak, backend: 'cpu' });
      printRow([name, tieBreak, rounded(stalls.search), rounded(stalls.tieBreak)]);
    }
  }
}
