import { requestRoomyDevice } from '../gpu/device.js';
import { GpuError } from '../index.js';
import { say } from './terminal.js';

const SOFTWARE = /swiftshader|llvmpipe|lavapipe|basic render|software/i;

/** Held for the life of the process, as its devices die when it is collected. */
let gpu: GPU | undefined;

/** A device from the optional package `webgpu`, as Node has none of its own. */
export async function openDevice(): Promise<GPUDevice> {
  const { create, globals } = await importWebgpu();
  Object.assign(globalThis, globals);
  gpu ??= create([]);
  const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) {
    throw new GpuError(
      'No GPU adapter was found. Install a graphics driver, or use --backend cpu.',
    );
  }
  const { vendor, architecture, device, description, isFallbackAdapter } = adapter.info;
  const name = [vendor, architecture || device].filter(Boolean).join(' ') || description;
  const isSoftware = isFallbackAdapter || SOFTWARE.test(`${name} ${device} ${description}`);
  say(`note: Running on ${name}${isSoftware ? ', a software adapter and no real GPU' : ''}.`);

  try {
    return await requestRoomyDevice(adapter);
  } catch (cause) {
    throw new GpuError(`The adapter gave no device (${cause}). Use --backend cpu.`, { cause });
  }
}

async function importWebgpu(): Promise<typeof import('webgpu')> {
  try {
    return await import('webgpu');
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new GpuError(
      code === 'ERR_MODULE_NOT_FOUND'
        ? '--backend gpu needs the package webgpu. Install it beside lbap with ' +
            '"npm install webgpu" (add -g if lbap is global), or use --backend cpu.'
        : `The package webgpu did not load (${message.split('\n')[0]}). Use --backend cpu.`,
      { cause },
    );
  }
}
