/* Cases that need a device. Some wrap its methods, so they run one at a time. */
import { autoCases } from './auto.js';
import { bufferCases } from './buffers.js';
import { compilingCases } from './compiling.js';
import { corruptionCases } from './corruption.js';
import { faultCases } from './faults.js';
import { pointCases } from './points.js';
import { sizeCases } from './sizes.js';
import { twinCases } from './twins.js';

export const GPU_CASES = {
  ...twinCases,
  ...pointCases,
  ...bufferCases,
  ...corruptionCases,
  ...sizeCases,
  ...faultCases,
  ...autoCases,
  ...compilingCases,
};
