/* The side of the GPU suite that runs in a browser's page, or in Deno. */
import { config } from 'chai';
import { GPU_CASES } from '../gpu/index.js';
import { SUITE } from '../suite/index.js';

// A failure should show the whole of a driver's message.
config.truncateThreshold = 400;

const uncapturedErrors: string[] = [];
const { requestDevice } = GPUAdapter.prototype;
GPUAdapter.prototype.requestDevice = async function (descriptor) {
  const device = await requestDevice.call(this, descriptor);
  device.addEventListener('uncapturederror', ({ error }) => uncapturedErrors.push(error.message));
  return device;
};
addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  uncapturedErrors.push(String(event.reason));
});

/** Returns what went wrong, which is nothing if the case passes. */
export async function runCase(name) {
  try {
    await { ...SUITE, ...GPU_CASES }[name]({ backend: 'gpu' });
    return uncapturedErrors.splice(0);
  } catch (error) {
    return [String(error), error.stack, ...uncapturedErrors.splice(0)];
  }
}
