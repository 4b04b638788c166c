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

/** Threads a workgroup. pack.wgsl needs a multiple of 8. */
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

const caches = new WeakMap<GPUDevice, Map<string, Promise<GPUComputePipeline>>>();

/** Compiles a pipeline the first time a device needs it. */
export function pipelineFor(
  device: GPUDevice,
  name: ShaderName,
  constants: Constants,
): Promise<GPUComputePipeline> {
  const cache = caches.get(device) ?? new Map<string, Promise<GPUComputePipeline>>();
  caches.set(device, cache);
  const label = `lbap ${name} ${JSON.stringify(constants)}`;
  let pipeline = cache.get(label);
  if (!pipeline) {
    const module = device.createShaderModule({ label, code: [key, ...SHADERS[name]].join('\n') });
    const compute = { module, entryPoint: 'main', constants: { LANES, ...constants } };
    pipeline = device.createComputePipelineAsync({ label, layout: 'auto', compute });
    pipeline.catch(() => cache.delete(label));
    cache.set(label, pipeline);
  }
  return pipeline;
}
