/** The user's tables as problems. */
import { readCosts, readPoints, type PointsFile, type ReadPointsOptions } from 'lbap/io';
import { listOf, messageOf } from '../page/format.js';
import type { Reporter } from '../worker/protocol.js';
import { plainLayout } from './layout.js';
import type { MatrixProblem, PointsProblem, SourceOf } from './problem.js';
import type { Question } from './questions.js';
import type { Content } from './table-input.js';

type Side = 'sources' | 'targets';

/** What a reading tells the page, whether or not the solve then succeeds. */
export type Finding =
  | { notes: readonly string[] }
  | { table: 'costs' | Side; question: Question }
  | { holds: 'points' };

const SIDE_NAMES = { sources: 'Sources', targets: 'Targets' };

export async function readTable(
  { content, overrides, maximize }: SourceOf<'table'>,
  reporter: Reporter<Finding>,
): Promise<MatrixProblem> {
  try {
    const file = readCosts(await bytesOf(content), { ...overrides, maximize });
    const { costs, rowLabels, colLabels } = file;
    reporter.update({ notes: [...file.notes, ...remindOf(overrides)] });
    return { costs, labels: { rowLabels, colLabels }, layout: plainLayout(costs) };
  } catch (cause) {
    offerColumns(cause, 'costs', reporter);
    if ((cause as { holds?: string }).holds !== 'points') throw cause;
    reporter.update({ holds: 'points' });
    const remedy = 'If it is a matrix after all, set the format under “Reading options”.';
    throw new Error(`The file holds points, not costs. ${remedy}`, { cause });
  }
}

export async function readPointSets(
  source: SourceOf<'points'>,
  reporter: Reporter<Finding>,
): Promise<PointsProblem> {
  const { metric } = source;
  const geographic = metric === 'haversine';
  async function read(side: Side, more?: ReadPointsOptions): Promise<PointsFile> {
    const { content, overrides } = source[side];
    try {
      const file = readPoints(await bytesOf(content), { ...overrides, geographic, ...more });
      const notes = [...file.notes, ...remindOf(overrides)];
      return { ...file, notes: [`${SIDE_NAMES[side]}: ${notes.join(' ') || 'Read as they are.'}`] };
    } catch (cause) {
      offerColumns(cause, side, reporter);
      throw new Error(`${SIDE_NAMES[side]}: ${messageOf(cause)}`, { cause });
    }
  }

  const sources = await read('sources');
  let targets = await read('targets');
  const [ours, theirs] = [sources.coordinateNames, targets.coordinateNames];
  const isOrderOpen = !geographic && !source.targets.overrides.coordinates;
  if (isOrderOpen && ours && theirs && keyOf(ours) !== keyOf(theirs)) {
    if (keyOf(ours.toSorted(byName)) !== keyOf(theirs.toSorted(byName))) {
      reporter.update({ notes: [...sources.notes, ...targets.notes] });
      const question = { option: 'coordinates', columns: theirs } as const;
      reporter.update({ table: 'targets', question });
      throw new Error(`Choose the targets’ columns that go with ${listOf(ours)}, in that order.`);
    }
    targets = await read('targets', { coordinates: ours });
    targets.notes.push(`Paired the coordinates by name: ${listOf(ours)}.`);
  }
  reporter.update({ notes: [...sources.notes, ...targets.notes] });
  return {
    costs: { sources: sources.points, targets: targets.points, metric },
    labels: { rowLabels: sources.labels, colLabels: targets.labels },
    capacity: targets.capacity,
  };
}

const keyOf = (names: string[]): string => JSON.stringify(names).toLowerCase();
const byName = new Intl.Collator('en', { sensitivity: 'accent' }).compare;

/** Passes on what a reader's error lets the user choose. */
function offerColumns(error: unknown, table: 'costs' | Side, reporter: Reporter<Finding>): void {
  const { option, columns } = error as Partial<Question>;
  if (option && columns) reporter.update({ table, question: { option, columns } });
}

/** The options may be left over from another table. */
function remindOf(overrides: object): string[] {
  const names = Object.keys(overrides).join(', ');
  return names ? [`Followed your reading options: ${names}.`] : [];
}

async function bytesOf(content: Content): Promise<Uint8Array | string> {
  if (typeof content === 'string') return content;
  try {
    return new Uint8Array(await content.arrayBuffer());
  } catch (cause) {
    const causes = 'it is a folder, is too large, or has changed since it was chosen';
    throw new Error(`“${content.name}” could not be read: ${causes}. Choose a file again.`, {
      cause,
    });
  }
}
