import { Activity } from '../page/activity.js';
import { describeAdapter, type Adapter } from '../page/adapter.js';
import { doublingSizes } from '../page/chart.js';
import { find, make, setText } from '../page/dom.js';
import { downloadCsv, toCsv } from '../page/download.js';
import { legendKey } from '../page/legend.js';
import { FAMILY_NAMES } from '../settings/choices.js';
import { onSubmit } from '../settings/controls.js';
import type { Store } from '../settings/store.js';
import type { Backend, Measurement, SweepRequest } from './job.js';
import { createPhaseChart, SWEEP_PHASES } from './phase-chart.js';
import { createTimeChart } from './time-chart.js';

const SMALLEST_SIZE = 64;
const SEED = 1;

export function startTimings(store: Store, adapter: Adapter | undefined): void {
  const section = find('#timings');
  const activity = new Activity(section);
  const download = find<HTMLButtonElement>('.download', section);
  const backendNames = new Map<Backend, string>([['cpu', 'CPU']]);
  if (adapter) backendNames.set('gpu', adapter.isSoftware ? 'software GPU' : 'GPU');

  const showTimes = createTimeChart(find('#time-chart'), backendNames);
  const phaseCharts = [...backendNames].map(([backend, name]) => {
    const container = make('div', { className: 'chart' });
    find('#phase-charts').append(make('h4', {}, `On the ${name}`), container);
    return { backend, show: createPhaseChart(container, adapter ? 200 : 400) };
  });
  find('#phase-keys').append(...SWEEP_PHASES.map(({ colour, name }) => legendKey(colour, name)));
  setText('#sweep-adapter', captionOf(adapter));
  find('#sweep-adapter').classList.toggle('notice', adapter?.isSoftware ?? true);

  let request: SweepRequest;
  let measurements: Measurement[] = [];

  function draw(): void {
    showTimes(request.sizes, measurements);
    const chosen = measurements.filter((m) => m.algorithm === store.settings.sweepAlgorithm);
    for (const { backend, show } of phaseCharts) {
      show(
        request.sizes,
        chosen.filter((m) => m.backend === backend),
      );
    }
    download.disabled = measurements.length === 0;
    section.classList.toggle('unmeasured', measurements.length === 0);
  }

  function reset(): void {
    const { sweepFamily: family, sweepSize } = store.settings;
    const sizes = doublingSizes(SMALLEST_SIZE, sweepSize);
    request = { family, seed: SEED, sizes, backends: [...backendNames.keys()] };
    measurements = [];
    setText('#sweep-title', `${FAMILY_NAMES[family]} costs, log axes`);
    draw();
  }

  onSubmit(find('form', section), () => {
    reset();
    void activity.run('sweep', request, (measurement) => {
      measurements.push(measurement);
      draw();
    });
  });
  download.addEventListener('click', () =>
    downloadCsv(`lbap-timings-${request.family}.csv`, csvOf(request, measurements, adapter)),
  );
  // Measurements take time, so they stay until the next Measure.
  store.watch(['sweepFamily', 'sweepSize'], () => {
    if (measurements.length === 0 && activity.state !== 'busy') reset();
  });
  store.watch(['sweepAlgorithm'], draw);
}

function captionOf(adapter: Adapter | undefined): string {
  if (!adapter) return 'There is no WebGPU adapter here, so only the CPU is measured.';
  const caption = `Adapter: ${describeAdapter(adapter)}.`;
  return adapter.isSoftware
    ? `${caption} It imitates a GPU on the CPU, so its times say nothing about a real one.`
    : caption;
}

function csvOf(
  { family, seed }: SweepRequest,
  measurements: Measurement[],
  adapter: Adapter | undefined,
): string {
  const records = measurements.map(({ size, backend, algorithm, ms, fastestMs, slowestMs }) => {
    const times = {
      median_ms: ms.total,
      fastest_ms: fastestMs,
      slowest_ms: slowestMs,
      setup_ms: ms.setup,
      upload_ms: ms.upload,
      kernels_ms: ms.kernels,
      matching_ms: ms.matching,
    };
    return {
      family,
      seed,
      n: size,
      backend,
      algorithm,
      adapter: backend === 'gpu' && adapter ? describeAdapter(adapter) : 'none',
      ...Object.fromEntries(Object.entries(times).map(([name, time]) => [name, +time.toFixed(4)])),
    };
  });
  return toCsv(records);
}
