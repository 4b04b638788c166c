import band from '../../shaders/band.wgsl?raw';
import distances from '../../shaders/distances.wgsl?raw';
import gather from '../../shaders/gather.wgsl?raw';
import key from '../../shaders/key.wgsl?raw';
import markMatrix from '../../shaders/mark-matrix.wgsl?raw';
import markPoints from '../../shaders/mark-points.wgsl?raw';
import minima from '../../shaders/minima.wgsl?raw';
import partition from '../../shaders/partition.wgsl?raw';
import readMatrix from '../../shaders/read-matrix.wgsl?raw';
import sweep from '../../shaders/sweep.wgsl?raw';
import tile from '../../shaders/tile.wgsl?raw';
import type { GpuError } from '../base/errors.js';
import { runAsync } from '../base/task.js';
import { isSumOfSquares } from './point-frame.js';
import { METRICS } from '../costs/metrics.js';
import type { FullView } from '../costs/view.js';
import { lossOf } from './device.js';
import { DriverFault, Guard } from './guard.js';
import { SIZES } from './sizes.js';

/** Each shader's files. */
const SHADERS = {
  matrixSweep: [key, tile, readMatrix, markMatrix, sweep],
  pointSweep: [key, tile, markPoints, sweep],
  minima: [tile, minima],
  distances: [tile, distances],
  gather: [key, tile, readMatrix, gather],
  partition: [key, partition],
  band: [key, tile, readMatrix, band],
};

/** A shader, and the constants that it takes beside `SIZES`. */
type Recipe = [name: keyof typeof SHADERS, constants: Record<string, number>];
type Role = 'sweep' | 'highMinima' | 'lowMinima' | 'distances' | 'gather' | 'partition' | 'band';

export type Recipes = Partial<Record<Role, Recipe>>;
/** The pipelines of one solve. It has those alone that its form of costs uses. */
export type Pipelines = Record<Role, GPUComputePipeline>;

/** Failures stay here too, so that no call repeats one. */
const caches = new WeakMap<GPUDevice, Map<string, Promise<GPUComputePipeline>>>();

export function recipesFor(view: FullView): Recipes {
  const KEY_WORDS = view.form === 'matrix' ? view.bytesPerCost() / 4 : 1;
  const highMinima: Recipe = ['minima', { KEY_WORDS, WORD: 0 }];
  if (view.form === 'points') {
    const IS_SQUARED = Number(isSumOfSquares(view.metric));
    const IS_MAXIMUM = Number(METRICS[view.metric] === 'chebyshev');
    return {
      distances: ['distances', { IS_SQUARED, IS_MAXIMUM }],
      sweep: ['pointSweep', { KEY_WORDS }],
      highMinima,
    };
  }
  return {
    sweep: ['matrixSweep', { KEY_WORDS }],
    highMinima,
    ...(KEY_WORDS === 2 && { lowMinima: ['minima', { KEY_WORDS, WORD: 1 }] }),
    gather: ['gather', { KEY_WORDS }],
    partition: ['partition', { KEY_WORDS }],
    band: ['band', { KEY_WORDS }],
  };
}

/** Compiles side by side those that the device has not had yet. */
export async function compileAll(device: GPUDevice, recipes: Recipes): Promise<Pipelines> {
  const compilations = Object.entries(recipes).map(async ([role, recipe]) => [
    role,
    await pipelineFor(device, recipe),
  ]);
  return Object.fromEntries(await Promise.all(compilations));
}

function pipelineFor(device: GPUDevice, recipe: Recipe): Promise<GPUComputePipeline> {
  const cache = caches.get(device) ?? new Map();
  caches.set(device, cache);
  const label = `lbap ${recipe[0]} ${JSON.stringify(recipe[1])}`;
  if (!cache.has(label)) cache.set(label, compile(device, label, sourceOf(recipe)));
  return cache.get(label);
}

/** Constants go in as a line of source, since WebKit has mishandled several uses of `override`. */
function sourceOf([name, constants]: Recipe): string {
  const line = Object.entries({ ...SIZES, ...constants }).map(
    ([constant, value]) => `const ${constant} = ${value}u;`,
  );
  return [line.join(' '), ...SHADERS[name]].join('\n');
}

function compile(device: GPUDevice, label: string, code: string): Promise<GPUComputePipeline> {
  const compilation = new Guard(device).wait(() => {
    const compute = { module: device.createShaderModule({ label, code }), entryPoint: 'main' };
    return device.createComputePipelineAsync({ label, layout: 'auto', compute });
  });
  return runAsync(compilation).catch((error: GpuError) => {
    if (lossOf(device)) throw error;
    const cause = error.cause as Error;
    throw new DriverFault(
      `This WebGPU stack cannot compile the shader ${label} (${cause.message}). Use the CPU.`,
      { cause },
    );
  });
}
