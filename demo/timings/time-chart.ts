import type uPlot from 'uplot';
import { createChart, SIZE_SCALE, sizeAxis, themed, valueAxis } from '../page/chart.js';
import { formatNumber, formatTime } from '../page/format.js';
import { ALGORITHMS, valuesOf, type Backend } from '../settings/choices.js';
import type { Measurement } from './job.js';
import { isSameWay, type Way } from './plan.js';

export type ShowSweep = (sizes: number[], measurements: Measurement[]) => void;

/** Each back end's line, as CSS and as a canvas has it, and the size of its points. */
const STYLES = {
  cpu: { border: 'solid', dash: [], pointSize: 8 },
  gpu: { border: 'dashed', dash: [5, 4], pointSize: 8 },
  auto: { border: 'dotted', dash: [2, 3], pointSize: 4 },
} satisfies Record<Backend, unknown>;

/** Time against size: a colour an algorithm, and a kind of line a back end. */
export function createTimeChart(
  container: HTMLElement,
  height: number,
  ways: Way[],
  backendNames: Map<Backend, string>,
): ShowSweep {
  const chart = createChart(container, {
    height,
    legend: {
      show: true,
      markers: { dash: (_chart, series) => STYLES[ways[series - 1]?.backend ?? 'cpu'].border },
    },
    scales: { x: SIZE_SCALE, y: { distr: 3, range: wholeDecades } },
    axes: [
      sizeAxis(),
      valueAxis('Time per solve (ms)', {
        splits: (_chart, _axis, min, max) => decadesBetween(min, max),
        filter: (_chart, splits) => splits,
        values: (_chart, splits) => splits.map((ms) => formatNumber(ms)),
      }),
    ],
    series: [
      { label: 'n' },
      ...ways.map(({ backend, algorithm }): uPlot.Series => {
        const { dash, pointSize } = STYLES[backend];
        const index = valuesOf(ALGORITHMS).indexOf(algorithm);
        const stroke = themed(backend === 'auto' ? 'ink' : `series-${index + 1}`);
        return {
          label: `${ALGORITHMS[algorithm]}, ${backendNames.get(backend)}`,
          stroke,
          width: 2,
          dash: dash.map((length) => length * devicePixelRatio),
          points: {
            show: true,
            size: pointSize,
            fill: backend === 'gpu' ? themed('card') : stroke,
          },
          value: (_chart, ms: number | null) => (ms === null ? '' : formatTime(ms)),
        };
      }),
    ],
  });

  return (sizes, measurements) => {
    const times = ways.map((way) => {
      const own = measurements.filter((measurement) => isSameWay(measurement, way));
      return sizes.map((size) => own.find((m) => m.size === size)?.ms.total ?? null);
    });
    chart.setData([sizes, ...times]);
  };
}

function wholeDecades(_chart: uPlot, min: number | null, max: number | null): [number, number] {
  if (!min || !max || !Number.isFinite(min)) return [0.1, 1000];
  return [10 ** Math.floor(Math.log10(min)), 10 ** (Math.floor(Math.log10(max)) + 1)];
}

function decadesBetween(min: number, max: number): number[] {
  const [first, last] = [min, max].map((ms) => Math.round(Math.log10(ms)));
  return Array.from({ length: last - first + 1 }, (_, step) => 10 ** (first + step));
}
