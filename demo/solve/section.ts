import { Activity } from '../page/activity.js';
import type { Adapter } from '../page/adapter.js';
import { find, make } from '../page/dom.js';
import { downloadCsv } from '../page/download.js';
import { messageOf } from '../page/format.js';
import { onSubmit } from '../settings/controls.js';
import { FIELDS, type Key } from '../settings/query.js';
import { READER_KEYS } from '../settings/reader.js';
import type { Store } from '../settings/store.js';
import { createBoundsChart } from './bounds-chart.js';
import { Editor } from './editor.js';
import { exampleFor } from './examples.js';
import type { Finding } from './files.js';
import { createHeatMap } from './heat-map.js';
import type { MatrixAnswer, PointsAnswer } from './job.js';
import { showPairList } from './pair-list.js';
import { createPlotView } from './plot-view.js';
import { optionsOf, sourceOf } from './source.js';
import { showSummary } from './summary.js';
import { Tables } from './tables.js';
import { ThresholdPanel } from './threshold.js';

const SOURCE_KEYS = [
  'source',
  'family',
  'size',
  'seed',
  'matrix',
  'metric',
  ...READER_KEYS,
] as const;
const TUCKED_KEYS = [
  'matcher',
  'tieBreak',
  'maximize',
  'partial',
  'capacity',
  'pairs',
  'costLimit',
] as const;
/** Lets a held arrow key or a typed number settle before the work starts. */
const SETTLE_MS = 120;

export function startSolve(store: Store, adapter: Adapter | undefined): void {
  const section = find('#solve');
  const activity = new Activity(section);
  const editor = new Editor(store);
  const showHeatMap = createHeatMap();
  const showBounds = createBoundsChart();
  const thresholdPanel = new ThresholdPanel();
  const showPlot = createPlotView();
  const tables = new Tables(store);
  const readingOptions = find<HTMLDetailsElement>('#reading-options');
  const asPoints = find('#as-points');
  let shown: MatrixAnswer | PointsAnswer | undefined;
  let pendingSolve = 0;
  let hasChoice = false;

  const isFromTables = (): boolean => ['table', 'points'].includes(store.settings.source);

  function show(answer: MatrixAnswer | PointsAnswer | undefined): void {
    shown = answer;
    find('#answer').hidden = !answer;
    editor.mark(store.settings.source === 'hand' ? answer?.solution : undefined);
    if (!answer) return;
    showSummary(answer, adapter);
    find('#answer').dataset.form = 'plot' in answer ? 'points' : 'matrix';
    if ('plot' in answer) {
      showPlot(answer);
    } else {
      showHeatMap(answer);
      thresholdPanel.show(answer);
    }
    showBounds(answer);
    showPairList(answer);
  }

  function showFinding(finding: Finding): void {
    hasChoice = !('notes' in finding);
    if ('notes' in finding) showNotes(finding.notes);
    else if ('holds' in finding) asPoints.hidden = false;
    else tables[finding.table].questions.ask(finding.question);
  }

  async function solveNow(): Promise<void> {
    clearTimeout(pendingSolve);
    showNotes([]);
    asPoints.hidden = true;
    hasChoice = false;
    let answer: MatrixAnswer | PointsAnswer | undefined;
    try {
      const source = sourceOf(store.settings, tables);
      const options = optionsOf(store.settings, adapter !== undefined);
      if (source) answer = await activity.run('solveProblem', { source, options }, showFinding);
      else activity.stop();
    } catch (error) {
      activity.fail(messageOf(error));
    }
    if (activity.state !== 'busy') show(answer);
    if (activity.state === 'failed' && isFromTables() && !hasChoice) readingOptions.open = true;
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
  asPoints.addEventListener('click', () => {
    tables.sources.receive(tables.costs.content ?? '');
    tables.targets.box.focus();
  });
  store.watch(['source'], () => {
    section.dataset.source = store.settings.source;
    find<HTMLDetailsElement>('#pair-list').open = isFromTables();
  });
  store.watch(['metric'], () => {
    const example = exampleFor(store.settings.metric);
    for (const side of ['sources', 'targets'] as const)
      tables[side].box.placeholder = example[side];
  });
  store.watch([...SOURCE_KEYS, 'backend', 'algorithm', ...TUCKED_KEYS], solveSoon);
  const isSet = (key: Key): boolean => store.settings[key] !== FIELDS[key].initial;
  find<HTMLDetailsElement>('#more-options').open = TUCKED_KEYS.some(isSet);
  readingOptions.open = READER_KEYS.some(isSet);
}

function showNotes(notes: readonly string[]): void {
  find('#notes').replaceChildren(...notes.map((note) => make('li', {}, note)));
}
