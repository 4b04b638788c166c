/* Square float32 matrices, beside one read of them and the other solvers. */
import { solveSync, type SolveOptions } from 'lbap';
import { FAMILIES, type Matrix } from '../../problems/families.js';
import { HARD_FAMILIES } from '../../problems/hard-families.js';
import { matrixOf } from '../../problems/named.js';
import { compare } from '../compare.js';
import { hasMumps, timeMumps } from '../mumps.js';
import { named, runJob, timePeers } from '../processes.js';
import { simdReader } from '../read.js';
import { printRow, rounded, showTime, startTable, type Outcome } from '../report.js';
import type { Settings } from '../settings.js';
import { measure, measureCpu, type Timing } from '../timing.js';
import { tsplibMatrices } from '../tsplib.js';

/** A family gets the most seeds, unless it has used up its time after the fewest. */
const SEEDS = { fewest: 3, most: 5, ms: 25_000 };
const ALGEBRAIC_SIDE = 256;

/** One matrix's times. Rivals are the baseline, MUMPS and the peers, where there are any. */
interface Trial {
  own: Timing;
  read: Timing;
  rivals: Outcome[];
}

const rivalNames = ({ baseline, peers }: Settings): string[] => [
  ...(baseline ? [baseline.name] : []),
  ...(hasMumps() ? ['MUMPS'] : []),
  ...peers.map(({ name }) => name),
];

async function runTrial(name: string, matrix: Matrix, settings: Settings): Promise<Trial> {
  const { own, baseline } = await compare([matrix], undefined, settings);
  const read = await measure(await simdReader(matrix));
  const optimum = solveSync(matrix).value;
  const rivals = [
    ...(baseline ? [baseline] : []),
    ...(hasMumps() ? [timeMumps(matrix, optimum, settings.timeoutMs)] : []),
    ...(await timePeers({ name, matrix, optimum }, settings)),
  ];
  return { own, read, rivals };
}

const medianOf = (values: number[]): number =>
  [...values].sort((a, b) => a - b)[values.length >> 1];

/** The median, and the range of the extremes if they differ. */
function showRange(values: number[], extremes = values): string {
  const [least, most] = [Math.min(...extremes), Math.max(...extremes)];
  const range = least < most ? ` (${rounded(least)} to ${rounded(most)})` : '';
  return rounded(medianOf(values)) + range;
}

const trialColumns = (settings: Settings): string[] => [
  'ms',
  'one read, ms',
  'reads',
  ...rivalNames(settings).flatMap((name) => [`${name}, ms`, `${name} ÷ lbap`]),
];

/** Times range over seeds and runs. Ratios are of each seed's medians, and range over the seeds. */
function trialCells(trials: Trial[]): string[] {
  const owns = trials.map(({ own }) => own);
  const rivalCells = trials[0].rivals.flatMap((_, index) => {
    const outcomes = trials.map(({ rivals }) => rivals[index]);
    const times = outcomes.map((each) => ('overMs' in each ? each.overMs : each.median));
    const sign = outcomes.some((each) => 'overMs' in each) ? '> ' : '';
    const ratios = times.map((ms, seed) => ms / owns[seed].median);
    return [sign + rounded(medianOf(times)), sign + showRange(ratios)];
  });
  return [
    showRange(
      owns.map(({ median }) => median),
      owns.flatMap(({ least, most }) => [least, most]),
    ),
    rounded(medianOf(trials.map(({ read }) => read.median))),
    showRange(trials.map(({ own, read }) => own.median / read.median)),
    ...rivalCells,
  ];
}

export async function families(settings: Settings): Promise<void> {
  const columns = ['family', 'seeds', ...trialColumns(settings), 'first call in a process, ms'];
  startTable(`The six families, n = ${settings.n}: medians and ranges`, columns);
  for (const name of Object.keys(FAMILIES)) {
    const trials: Trial[] = [];
    const firstCalls: number[] = [];
    const end = performance.now() + SEEDS.ms;
    for (let seed = 1; seed <= (performance.now() < end ? SEEDS.most : SEEDS.fewest); seed++) {
      const spec = { rows: settings.n, seed };
      trials.push(await runTrial(`${name} ${seed}`, matrixOf(name, spec), settings));
      if (seed <= SEEDS.fewest)
        firstCalls.push(runJob('footprint', [named('matrixOf', name, spec)]).ms);
    }
    printRow([name, trials.length, ...trialCells(trials), showRange(firstCalls)]);
  }
}

export async function hard(settings: Settings): Promise<void> {
  startTable(`Matrices meant to hurt, n = ${settings.n}`, ['matrix', ...trialColumns(settings)]);
  const invented = Object.keys(HARD_FAMILIES).map(
    (name) => [name, () => matrixOf(name, { rows: settings.n })] as const,
  );
  for (const [name, build] of [...invented, ...settings.tsplibFiles.flatMap(tsplibMatrices)]) {
    printRow([name, ...trialCells([await runTrial(name, build(), settings)])]);
  }
}

export async function methods({ n }: Settings): Promise<void> {
  const rows = Math.ceil(n / 4);
  const ways: SolveOptions[] = [
    { algorithm: 'threshold' },
    { algorithm: 'dual' },
    { algorithm: 'augmenting-path' },
    { matcher: 'hopcroft-karp' },
    { matcher: 'abmp' },
  ];
  const names = [...ways.flatMap(Object.values), `algebraic, n = ${ALGEBRAIC_SIDE}`];
  startTable(`The classical methods on the CPU, n = ${rows}, ms`, ['family', ...names]);
  for (const name of Object.keys(FAMILIES)) {
    const matrix = matrixOf(name, { rows });
    const timings: Timing[] = [];
    for (const options of ways) timings.push(await measureCpu(matrix, options));
    const smaller = matrixOf(name, { rows: ALGEBRAIC_SIDE });
    timings.push(await measureCpu(smaller, { matcher: 'algebraic' }));
    printRow([name, ...timings.map(showTime)]);
  }
}
