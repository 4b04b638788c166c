import { Activity } from '../page/activity.js';
import { doublingSizes } from '../page/chart.js';
import { find, make } from '../page/dom.js';
import { downloadCsv, toCsv } from '../page/download.js';
import { formatCount } from '../page/format.js';
import { onSubmit } from '../settings/controls.js';
import type { Store } from '../settings/store.js';
import { createOptimaChart, type Optima } from './chart.js';
import { predictedSpread, sampleSpread, type Spread } from './summary.js';

const SMALLEST_SIZE = 16;

export function startRandom(store: Store): void {
  const section = find('#random');
  const activity = new Activity(section);
  const download = find<HTMLButtonElement>('.download', section);
  const showChart = createOptimaChart(find('#optima-chart'));
  let optima: Optima = new Map();
  let seed: number;

  function draw(): void {
    showChart(optima);
    find('tbody', section).replaceChildren(...[...optima].map(tableRow));
    download.disabled = ![...optima.values()].some(sampleSpread);
  }

  function reset(): void {
    seed = store.settings.randomSeed;
    const sizes = doublingSizes(SMALLEST_SIZE, store.settings.randomSize);
    optima = new Map(sizes.map((size) => [size, []]));
    draw();
  }

  onSubmit(find('form', section), () => {
    reset();
    const trials = store.settings.randomTrials;
    void activity.run('simulate', { sizes: [...optima.keys()], trials, seed }, (batch) => {
      optima.get(batch.size)?.push(...batch.optima);
      draw();
    });
  });
  download.addEventListener('click', () =>
    downloadCsv('lbap-random-optima.csv', csvOf(optima, seed)),
  );
  // Results take time, so they stay until the next Simulate.
  store.watch(['randomSize'], () => {
    if (download.disabled && activity.state !== 'busy') reset();
  });
}

function tableRow([size, values]: [number, number[]]): HTMLElement {
  const scaled = (spread: Spread | undefined): string =>
    spread ? [spread.mean, spread.deviation].map((x) => (size * x).toFixed(2)).join(' ± ') : '–';
  const cells = [formatCount(size), scaled(predictedSpread(size)), scaled(sampleSpread(values))];
  return make('tr', {}, ...cells.map((text) => make('td', {}, text)));
}

function csvOf(optima: Optima, seed: number): string {
  const records = [...optima].flatMap(([size, values]) => {
    const [simulated, predicted] = [sampleSpread(values), predictedSpread(size)];
    if (!simulated) return [];
    return {
      n: size,
      trials: values.length,
      seed,
      backend: 'cpu',
      adapter: 'none',
      simulated_mean: simulated.mean,
      simulated_deviation: simulated.deviation,
      predicted_mean: predicted.mean,
      predicted_deviation: predicted.deviation,
    };
  });
  return toCsv(records);
}
