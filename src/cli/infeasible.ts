import { InfeasibleError } from '../index.js';
import { counted } from '../io/reading.js';
import type { CostsFile } from '../io/types.js';
import type { LabelledCosts } from '../io/pairs.js';

const MOST_NAMED = 20;

interface Side {
  noun: string;
  count: number;
  labels: readonly string[] | undefined;
  covered: Int32Array;
}

/**
 * The same error in the user's terms. Its cover holds every allowed pair, so the lines of the smaller
 * side that it leaves out can pair only with its lines on the other side, which are fewer.
 */
export function nameCompetitors(error: InfeasibleError, problem: LabelledCosts): InfeasibleError {
  const { certificate, maxSize } = error;
  const [rowCount, colCount] = shapeOf(problem.costs as CostsFile['costs']);
  const rows = {
    noun: 'row',
    count: rowCount,
    labels: problem.rowLabels,
    covered: certificate.rows,
  };
  const cols = {
    noun: 'column',
    count: colCount,
    labels: problem.colLabels,
    covered: certificate.cols,
  };
  const [needy, scarce] = rowCount <= colCount ? [rows, cols] : [cols, rows];

  const competitorCount = needy.count - needy.covered.length;
  const competitors = list(needy, firstUncovered(needy), competitorCount);
  const prizes = list(scarce, [...scarce.covered.subarray(0, MOST_NAMED)], scarce.covered.length);
  const conflict =
    scarce.covered.length > 0
      ? `${competitors} compete for only ${prizes}`
      : `${competitors} ${competitorCount === 1 ? 'has' : 'have'} no allowed ${scarce.noun}`;
  return new InfeasibleError(
    `No full assignment exists: ${conflict}. At most ${maxSize} of ${counted(needy.count, 'pair')} ` +
      `can be made. Allow more pairs, or use --partial.`,
    error,
  );
}

function shapeOf(costs: CostsFile['costs']): number[] {
  return 'rows' in costs ? [costs.rows, costs.cols] : [costs.length, costs[0].length];
}

function firstUncovered({ count, covered }: Side): number[] {
  const found: number[] = [];
  for (let index = 0, next = 0; index < count && found.length < MOST_NAMED; index++) {
    if (covered[next] === index) next++;
    else found.push(index);
  }
  return found;
}

function list({ noun, labels }: Side, indices: number[], total: number): string {
  const names = indices.map((index) => (labels ? JSON.stringify(labels[index]) : index));
  const rest = total > indices.length ? ` and ${counted(total - indices.length, 'other')}` : '';
  return `${counted(total, noun)} (${labels ? '' : 'counting from 0: '}${names.join(', ')}${rest})`;
}
