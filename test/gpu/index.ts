/* Cases that need a device, and run only in Chrome. */
import { bufferCases } from './buffers.js';
import { faultCases } from './faults.js';
import { sizeCases } from './sizes.js';
import { twinCases } from './twins.js';

export const GPU_CASES = { ...twinCases, ...bufferCases, ...faultCases, ...sizeCases };
