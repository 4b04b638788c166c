/** The user's tables as problems. */
import { readCosts, readPoints } from 'lbap/io';
import { plainLayout } from './layout.js';
import type { MatrixProblem, PointsProblem, SourceOf } from './problem.js';
import type { Content } from './table-input.js';

export async function readTable(source: SourceOf<'table'>): Promise<MatrixProblem> {
  const { content, overrides, maximize } = source;
  const file = readCosts(await bytesOf(content), { ...overrides, maximize });
  const { costs, rowLabels, colLabels } = file;
  const notes = [...file.notes, ...remindOf(overrides)];
  return { costs, labels: { rowLabels, colLabels }, layout: plainLayout(costs), notes };
}

export async function readPointSets(source: SourceOf<'points'>): Promise<PointsProblem> {
  const sources = readPoints(await bytesOf(source.sources.content), source.sources.overrides);
  const targets = readPoints(await bytesOf(source.targets.content), source.targets.overrides);
  return {
    costs: { sources: sources.points, targets: targets.points, metric: source.metric },
    labels: { rowLabels: sources.labels, colLabels: targets.labels },
    notes: [...sources.notes, ...targets.notes],
  };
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
