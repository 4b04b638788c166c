import band from '../../shaders/band.wgsl?raw';
import cover from '../../shaders/cover.wgsl?raw';
import gather from '../../shaders/gather.wgsl?raw';
import key from '../../shaders/key.wgsl?raw';
import minima from '../../shaders/minima.wgsl?raw';
import nearest from '../../shaders/nearest.wgsl?raw';
import pack from '../../shaders/pack.wgsl?raw';
import partition from '../../shaders/partition.wgsl?raw';
import readMatrix from '../../shaders/read-matrix.wgsl?raw';
import readPoints from '../../shaders/read-points.wgsl?raw';
import thresholdPoints from '../../shaders/threshold-points.wgsl?raw';
import threshold from '../../shaders/threshold.wgsl?raw';
import tile from '../../shaders/tile.wgsl?raw';

/** Threads a workgroup, unless a shader's constants say otherwise. */
export const LANES = 64;

/** Each shader's files, beside the order key that all of them use. */
const SHADERS = {
  minima: [tile, readMatrix, cover, minima],
  threshold: [tile, readMatrix, threshold, pack],
  gather: [tile, readMatrix, gather],
  partition: [partition],
  band: [tile, readMatrix, band],
  pointMinima: [tile, readPoints, cover, minima],
  pointThreshold: [tile, readPoints, thresholdPoints, pack],
  nearest: [tile, readPoints, cover, nearest, pack],
};

export type ShaderName = keyof typeof SHADERS;
/** Values for a shader's `override` declarations. */
export type Constants = Record<string, number>;

type Cache = Map<string, GPUComputePipeline | Promise<GPUComputePipeline>>;
const caches = new WeakMap<GPUDevice, Cache>();

/** Compiles a pipeline the first time a device needs it. Once it is ready, there is no promise. */
export function pipelineFor(
  device: GPUDevice,
  name: ShaderName,
  constants: Constants,
): GPUComputePipeline | Promise<GPUComputePipeline> {
  const cache: Cache = caches.get(device) ?? new Map();
  caches.set(device, cache);
  const label = `lbap ${name} ${JSON.stringify(constants)}`;
  const cached = cache.get(label);
  if (cached) return cached;

  const module = device.createShaderModule({ label, code: [key, ...SHADERS[name]].join('\n') });
  const compute = { module, entryPoint: 'main', constants: { LANES, ...constants } };
  const compilation = device.createComputePipelineAsync({ label, layout: 'auto', compute });
  cache.set(label, compilation);
  compilation.then(
    (pipeline) => cache.set(label, pipeline),
    () => cache.delete(label),
  );
  return compilation;
}
