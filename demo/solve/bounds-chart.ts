import type { Progress } from 'lbap';
import uPlot from 'uplot';
import { axis, createChart, themed, valueAxis } from '../page/chart.js';
import { find, setText } from '../page/dom.js';
import { countOf, formatNumber } from '../page/format.js';
import { colour } from '../page/theme.js';
import type { Answer } from './job.js';

const WHOLE_STEPS = [1, 10, 100, 1000, 10_000, 100_000].flatMap((ten) => [ten, 2 * ten, 5 * ten]);

export function createBoundsChart(): (answer: Answer) => void {
  const bound = (name: string): uPlot.Series => ({
    stroke: themed(name),
    width: 2,
    paths: uPlot.paths.stepped?.({ align: 1 }),
    points: { size: 5, fill: themed(name), space: 8 },
  });
  const chart = createChart(find('#bounds-chart'), {
    height: 196,
    cursor: { show: false },
    scales: { x: { time: false, range: (_chart, _min, max) => [0, Math.max(1, max)] } },
    axes: [
      axis('Step of the search', { incrs: WHOLE_STEPS, space: 32, grid: { show: false } }),
      valueAxis('Cost', { values: (_chart, costs) => costs.map((cost) => formatNumber(cost)) }),
    ],
    series: [{}, bound('series-2'), bound('series-1')],
    bands: [{ series: [1, 2], fill: () => `${colour('series-2')}22` }],
  });

  return ({ trace, solution }) => {
    const line = (side: keyof Progress): (number | null)[] =>
      trace.map((step) => (isKnown(step[side]) ? step[side] : null));
    chart.setData([trace.map((_, step) => step), line('upper'), line('lower')]);
    setText('#probes', countOf(solution.stats.probes, 'probe'));
  };
}

/** A bound that is not known yet is infinite, or the largest number there is. */
const isKnown = (bound: number): boolean => Math.abs(bound) < Number.MAX_VALUE;
