import type { SolveOptions } from 'lbap';
import { Activity } from '../page/activity.js';
import type { Adapter } from '../page/adapter.js';
import { find, make } from '../page/dom.js';
import { downloadCsv } from '../page/download.js';
import { messageOf } from '../page/format.js';
import { onSubmit } from '../settings/controls.js';
import { FIELDS, type Key, type Settings } from '../settings/query.js';
import { overridesIn, READER_KEYS } from '../settings/reader.js';
import type { Store } from '../settings/store.js';
import { createBoundsChart } from './bounds-chart.js';
import { Editor } from './editor.js';
import { readHandMatrix } from './hand-matrix.js';
import { createHeatMap } from './heat-map.js';
import type { Answer } from './job.js';
import { showPairList } from './pair-list.js';
import type { Source } from './problem.js';
import { showSummary } from './summary.js';
import { TableInput } from './table-input.js';
import { ThresholdPanel } from './threshold.js';

const SOURCE_KEYS = ['source', 'family', 'size', 'seed', 'matrix', ...READER_KEYS] as const;
const TUCKED_KEYS = ['matcher', 'tieBreak', 'maximize', 'partial'] as const;
/** Lets a held arrow key or a typed number settle before the work starts. */
const SETTLE_MS = 120;

export function startSolve(store: Store, adapter: Adapter | undefined): void {
  const section = find('#solve');
  const activity = new Activity(section);
  const editor = new Editor(store);
  const showHeatMap = createHeatMap();
  const showBounds = createBoundsChart();
  const thresholdPanel = new ThresholdPanel();
  const table = new TableInput(() => store.update({ source: 'table' }));
  const readingOptions = find<HTMLDetailsElement>('#reading-options');
  let shown: Answer | undefined;
  let pendingSolve = 0;

  function sourceOf(settings: Settings): Source | undefined {
    if (settings.source === 'hand') return readHandMatrix(settings.matrix);
    const { family, size, seed, maximize } = settings;
    if (settings.source === 'family') return { kind: 'family', family, size, seed };
    const { content } = table;
    if (content === undefined) return undefined;
    return { kind: 'table', content, overrides: overridesIn(settings), maximize };
  }

  function show(answer: Answer | undefined): void {
    shown = answer;
    find('#answer').hidden = !answer;
    editor.mark(store.settings.source === 'hand' ? answer?.solution : undefined);
    if (!answer) return;
    showSummary(answer, adapter);
    showHeatMap(answer);
    thresholdPanel.show(answer);
    showBounds(answer);
    showPairList(answer);
  }

  async function solveNow(): Promise<void> {
    clearTimeout(pendingSolve);
    showNotes([]);
    let answer: Answer | undefined;
    try {
      const source = sourceOf(store.settings);
      const options = optionsOf(store.settings, adapter);
      if (source) answer = await activity.run('solveProblem', { source, options }, showNotes);
      else activity.stop();
    } catch (error) {
      activity.fail(messageOf(error));
    }
    if (activity.state !== 'busy') show(answer);
    if (activity.state === 'failed' && store.settings.source === 'table')
      readingOptions.open = true;
  }

  function solveSoon(): void {
    activity.expect();
    clearTimeout(pendingSolve);
    pendingSolve = window.setTimeout(() => void solveNow(), SETTLE_MS);
  }

  onSubmit(find('form', section), () => void solveNow());
  find('.download', section).addEventListener('click', () => {
    if (shown) downloadCsv('lbap-assignment.csv', shown.csv);
  });
  store.watch(['source'], () => {
    section.dataset.source = store.settings.source;
    find<HTMLDetailsElement>('#pair-list').open = store.settings.source === 'table';
  });
  store.watch([...SOURCE_KEYS, 'backend', 'algorithm', ...TUCKED_KEYS], solveSoon);
  const isSet = (key: Key): boolean => store.settings[key] !== FIELDS[key].initial;
  find<HTMLDetailsElement>('#more-options').open = TUCKED_KEYS.some(isSet);
  readingOptions.open = READER_KEYS.some(isSet);
}

function optionsOf(settings: Settings, adapter: Adapter | undefined): SolveOptions {
  const { backend, algorithm, matcher, tieBreak, maximize, partial } = settings;
  return { backend: adapter ? backend : 'cpu', algorithm, matcher, tieBreak, maximize, partial };
}

function showNotes(notes: readonly string[]): void {
  find('#notes').replaceChildren(...notes.map((note) => make('li', {}, note)));
}
