/* What `npm start` runs in the page. */
import { solve, verify, type CpuCosts, type Solution, type Verdict } from 'lbap';
import { buildMatrix, FAMILIES } from '../problems/families.js';

export interface Showing extends Pick<Solution, 'value' | 'bottleneck' | 'stats'> {
  title: string;
  certificateLines: number;
  verdict: Verdict;
}

export async function showcase(): Promise<Showing[]> {
  const example = [
    [8, 2, 3, 3],
    [2, 7, 5, 8],
    [0, 9, 8, 4],
    [2, 5, 6, 3],
  ];
  const distances = buildMatrix(FAMILIES.euclidean, { rows: 2048 });
  return [
    await show(`4 × 4 example ${JSON.stringify(example)}`, example),
    await show('2048 × 2048 distances between random points', distances),
  ];
}

async function show(title: string, costs: CpuCosts): Promise<Showing> {
  const solution = await solve(costs, { backend: 'gpu' });
  const { value, bottleneck, certificate, stats } = solution;
  const certificateLines = certificate.rows.length + certificate.cols.length;
  return { title, value, bottleneck, certificateLines, verdict: verify(costs, solution), stats };
}
