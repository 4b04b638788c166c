import type uPlot from 'uplot';
import { createChart, SIZE_SCALE, sizeAxis, themed, valueAxis } from '../page/chart.js';
import { formatNumber, formatTime } from '../page/format.js';
import { ALGORITHMS, valuesOf } from '../settings/choices.js';
import type { Backend, Measurement } from './job.js';

export type ShowSweep = (sizes: number[], measurements: Measurement[]) => void;

/** Time against size: a colour an algorithm, solid on the CPU and dashed on the GPU. */
export function createTimeChart(
  container: HTMLElement,
  backendNames: Map<Backend, string>,
): ShowSweep {
  const lines = [...backendNames.keys()].flatMap((backend) =>
    valuesOf(ALGORITHMS).map((algorithm, index) => ({ backend, algorithm, index })),
  );
  const chart = createChart(container, {
    height: 372,
    legend: {
      show: true,
      markers: {
        dash: (_chart, series) => (lines[series - 1]?.backend === 'gpu' ? 'dashed' : 'solid'),
      },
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
      ...lines.map(({ backend, algorithm, index }): uPlot.Series => {
        const stroke = themed(`series-${index + 1}`);
        return {
          label: `${ALGORITHMS[algorithm]}, ${backendNames.get(backend)}`,
          stroke,
          width: 2,
          dash: backend === 'gpu' ? [5 * devicePixelRatio, 4 * devicePixelRatio] : undefined,
          points: { show: true, size: 8, fill: backend === 'gpu' ? themed('card') : stroke },
          value: (_chart, ms: number | null) => (ms === null ? '' : formatTime(ms)),
        };
      }),
    ],
  });

  return (sizes, measurements) => {
    const times = lines.map(({ backend, algorithm }) => {
      const own = measurements.filter((m) => m.backend === backend && m.algorithm === algorithm);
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
