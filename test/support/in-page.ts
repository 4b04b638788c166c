/* The page's side of the tests that run in Chrome. */
import { GPU_CASES } from '../gpu/index.js';
import { SUITE } from '../suite/index.js';

const uncapturedErrors: string[] = [];
const { requestDevice } = GPUAdapter.prototype;
GPUAdapter.prototype.requestDevice = async function (descriptor) {
  const device = await requestDevice.call(this, descriptor);
  device.addEventListener('uncapturederror', ({ error }) => uncapturedErrors.push(error.message));
  return device;
};
addEventListener('unhandledrejection', ({ reason }) => uncapturedErrors.push(String(reason)));

/** Returns what went wrong, which is nothing if the case passes. */
export async function runCase(name) {
  try {
    await { ...SUITE, ...GPU_CASES }[name]({ backend: 'gpu' });
    return uncapturedErrors.splice(0);
  } catch (error) {
    return [error.stack ?? String(error), ...uncapturedErrors.splice(0)];
  }
}
