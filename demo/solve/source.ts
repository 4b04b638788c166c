/** What the settings and the user's tables ask to have solved. */
import type { SolveOptions } from 'lbap';
import type { Settings } from '../settings/query.js';
import { overridesIn, pointOverridesIn } from '../settings/reader.js';
import { exampleFor } from './examples.js';
import { readHandMatrix } from './hand-matrix.js';
import type { Source } from './problem.js';
import type { Tables } from './tables.js';

/** Nothing, while a table is still missing. */
export function sourceOf(settings: Settings, tables: Tables): Source | undefined {
  const { source, family, size, seed, maximize, metric } = settings;
  if (source === 'hand') return readHandMatrix(settings.matrix);
  if (source === 'family') return { kind: 'family', family, size, seed };
  if (source === 'table') {
    const { content, questions } = tables.costs;
    const overrides = { ...overridesIn(settings), ...questions.answers };
    return content ? { kind: 'table', content, overrides, maximize } : undefined;
  }
  const example = tables.sources.content || tables.targets.content ? undefined : exampleFor(metric);
  const [sources, targets] = (['sources', 'targets'] as const).map((side) => {
    const { content = example?.[side], questions } = tables[side];
    // The reading options are for the user's own files.
    const overrides = example ? {} : { ...pointOverridesIn(settings, side), ...questions.answers };
    return content && { content, overrides };
  });
  return sources && targets ? { kind: 'points', sources, targets, metric } : undefined;
}

export function optionsOf(settings: Settings, hasGpu: boolean): SolveOptions {
  const { algorithm, matcher, tieBreak, maximize, partial, capacity, pairs, costLimit } = settings;
  return {
    backend: hasGpu ? settings.backend : 'cpu',
    algorithm,
    matcher,
    tieBreak,
    maximize,
    partial,
    capacity: capacity?.length === 1 ? capacity[0] : (capacity ?? undefined),
    size: pairs ?? undefined,
    costLimit: costLimit ?? undefined,
  };
}
