import { GpuError } from '../base/errors.js';

/** The library's own device, which all calls share so that pipelines are compiled once. */
let ownDevice: Promise<GPUDevice> | undefined;
const losses = new WeakMap<GPUDevice, GPUDeviceLostInfo | undefined>();

/** Whether there is an adapter that is worth using unasked. */
export function hasHardwareAdapter(): Promise<boolean> {
  return requestAdapter().then(
    // Older browsers have the flag on the adapter itself.
    (adapter) => !(adapter.info?.isFallbackAdapter ?? Reflect.get(adapter, 'isFallbackAdapter')),
    () => false,
  );
}

export function getOwnDevice(): Promise<GPUDevice> {
  if (ownDevice) return ownDevice;
  const request = requestDevice();
  const forget = (): void => {
    if (ownDevice === request) forgetOwnDevice();
  };
  request.then((device) => device.lost).then(forget, forget);
  return (ownDevice = request);
}

/** The next call gets a new device. The old one is not destroyed, as other calls may be using it. */
export function forgetOwnDevice(): void {
  ownDevice = undefined;
}

/** Why the device was lost, if that has been seen since this was first asked of it. */
export function lossOf(device: GPUDevice): GPUDeviceLostInfo | undefined {
  if (!losses.has(device)) {
    losses.set(device, undefined);
    void device.lost.then((loss) => losses.set(device, loss));
  }
  return losses.get(device);
}

/** A device with the largest buffers and bindings that the adapter offers. */
export function requestRoomyDevice(adapter: GPUAdapter): Promise<GPUDevice> {
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const requiredLimits = { maxBufferSize, maxStorageBufferBindingSize };
  return adapter.requestDevice({ label: 'lbap', requiredLimits });
}

async function requestDevice(): Promise<GPUDevice> {
  try {
    return await requestRoomyDevice(await requestAdapter());
  } catch (cause) {
    throw new GpuError(
      `No GPU device is available: ${(cause as Error).message} ` +
        `Use the backend 'auto' or 'cpu', or pass a device.`,
      { cause },
    );
  }
}

async function requestAdapter(): Promise<GPUAdapter> {
  const gpu = globalThis.navigator?.gpu;
  if (!gpu) throw new Error('WebGPU is absent, or the page is not on HTTPS or localhost.');
  const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new Error('WebGPU offers no adapter.');
  return adapter;
}
