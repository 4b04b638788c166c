/* Square float32 matrices, beside the other solvers. */
import { solveSync, type SolveOptions } from 'lbap';
import { FAMILIES, type Matrix } from '../../problems/families.js';
import { HARD_FAMILIES } from '../../problems/hard-families.js';
import { matrixOf } from '../../problems/named.js';
import { timeMunkres, timePeers } from '../processes.js';
import { printRow, showRatio, showTime, startTable } from '../report.js';
import type { Settings } from '../settings.js';
import { measure, measureCpu } from '../timing.js';
import { tsplibMatrices } from '../tsplib.js';

const ALGEBRAIC_SIDE = 512;

const peerColumns = ({ peers }: Settings): string[] => peers.map(({ name }) => name);
const ratioColumn = (whose: string): string => `fastest peer ÷ ${whose}`;

/** Row by row, as the engine optimises a function that is called often better than one long loop. */
function leastInRow(data: Matrix['data'], start: number, end: number): number {
  let least = data[start];
  for (let cell = start; cell < end; cell++) if (data[cell] < least) least = data[cell];
  return least;
}

function leastOf({ rows, cols, data }: Matrix): number {
  let least = Infinity;
  for (let row = 0; row < rows; row++) {
    least = Math.min(least, leastInRow(data, row * cols, (row + 1) * cols));
  }
  return least;
}

export async function families(settings: Settings): Promise<void> {
  const columns = ['one plain read', 'munkres (sum problem)', ...peerColumns(settings), 'lbap CPU'];
  startTable(`The six families, n = ${settings.n}, ms`, [
    'family',
    ...columns,
    ratioColumn('lbap'),
  ]);
  for (const name of Object.keys(FAMILIES)) {
    const matrix = matrixOf(name, { rows: settings.n });
    const read = await measure(() => leastOf(matrix));
    const cpu = await measureCpu(matrix);
    const peers = await timePeers({ name, matrix, optimum: cpu.value }, settings);
    const outcomes = [read, await timeMunkres(name, settings), ...peers, cpu];
    printRow([name, ...outcomes.map(showTime), showRatio(peers, cpu)]);
  }
}

export async function hard(settings: Settings): Promise<void> {
  const columns = ['matrix', ...peerColumns(settings), 'lbap CPU', ratioColumn('lbap')];
  startTable(`Matrices meant to hurt, n = ${settings.n}, ms`, columns);
  const invented = Object.keys(HARD_FAMILIES).map(
    (name) => [name, () => matrixOf(name, { rows: settings.n })] as const,
  );
  for (const [name, build] of [...invented, ...settings.tsplibFiles.flatMap(tsplibMatrices)]) {
    const matrix = build();
    const cpu = await measureCpu(matrix);
    const peers = await timePeers({ name, matrix, optimum: cpu.value }, settings);
    printRow([name, ...[...peers, cpu].map(showTime), showRatio(peers, cpu)]);
  }
}

export async function methods(settings: Settings): Promise<void> {
  const ways: SolveOptions[] = [
    { algorithm: 'dual' },
    { algorithm: 'augmenting-path' },
    { matcher: 'hopcroft-karp' },
    { matcher: 'abmp' },
  ];
  const names = [...ways.flatMap(Object.values), `algebraic, n = ${ALGEBRAIC_SIDE}`];
  const title = `The classical methods on the CPU, n = ${settings.n}, ms`;
  startTable(title, ['family', ...peerColumns(settings), ...names]);
  for (const name of Object.keys(FAMILIES)) {
    const matrix = matrixOf(name, { rows: settings.n });
    const peers = await timePeers({ name, matrix, optimum: solveSync(matrix).value }, settings);
    const outcomes = [...peers];
    for (const options of ways) outcomes.push(await measureCpu(matrix, options));
    const smaller = matrixOf(name, { rows: ALGEBRAIC_SIDE });
    outcomes.push(await measureCpu(smaller, { matcher: 'algebraic' }));
    printRow([name, ...outcomes.map(showTime)]);
  }
}
