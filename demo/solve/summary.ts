import type { PhaseTimes } from 'lbap';
import { describeAdapter, type Adapter } from '../page/adapter.js';
import { find, make, setText } from '../page/dom.js';
import { countOf, formatNumber, formatTime } from '../page/format.js';
import { legendKey } from '../page/legend.js';
import { PHASES, TIE_BREAK_PHASE } from '../page/phases.js';
import type { Answer } from './job.js';
import { pairName } from './names.js';

export function showSummary(answer: Answer, adapter: Adapter | undefined): void {
  const { solution, labels, picture } = answer;
  const { value, bottleneck, size, stats } = solution;
  const rounded = formatNumber(value);
  const isRounded = Number(rounded.replaceAll(',', '')) !== value;
  setText('#optimum', rounded);
  setText('#optimum-note', isRounded ? `Exactly ${value}` : 'No assignment does better');

  if (bottleneck) setText('#bottleneck', pairName(labels, bottleneck.row, bottleneck.col));
  const extreme = picture.sign > 0 ? 'costliest' : 'smallest';
  const counting = labels.rowLabels && labels.colLabels ? '' : '. Rows and columns count from 0.';
  setText('#bottleneck-note', `The ${extreme} of ${countOf(size, 'pair')}${counting}`);

  showVerdict(answer);

  const processor = stats.backend === 'gpu' && adapter ? describeAdapter(adapter) : 'the CPU';
  const fallback = stats.fallback ? `. The GPU was given up: ${stats.fallback}` : '';
  setText('#time', stats.ms.total > 0 ? formatTime(stats.ms.total) : 'One clock tick');
  setText('#processor', `On ${processor}${fallback}`);
  showPhases(stats.ms);
}

function showVerdict({ verdict, solution: { certificate, size } }: Answer): void {
  const lines = certificate.rows.length + certificate.cols.length;
  const proof =
    lines === 0
      ? 'No entry is better than the optimum'
      : `Every better entry lies in ${countOf(lines, 'row')} or ${lines === 1 ? 'column' : 'columns'}, too few for ${countOf(size, 'pair')}`;
  setText('#verdict', verdict.ok ? 'Verified' : 'Failed');
  find('#verdict').className = verdict.ok ? 'good' : 'bad';
  setText('#verdict-note', verdict.ok ? proof : verdict.reason);
}

function showPhases(times: PhaseTimes): void {
  const phases = PHASES.filter((phase) => phase !== TIE_BREAK_PHASE || times.tieBreak > 0);
  find('#phase-bar').replaceChildren(
    ...phases.map(({ colour, msOf }) => {
      const part = make('span');
      part.style.flexGrow = String((100 * msOf(times)) / (times.total || 1));
      part.style.background = `var(--${colour})`;
      return part;
    }),
  );
  find('#phase-times').replaceChildren(
    ...phases.map(({ name, colour, msOf }) =>
      legendKey(colour, name, make('b', {}, formatTime(+msOf(times).toFixed(1)))),
    ),
  );
}
