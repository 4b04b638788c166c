/* Runs the GPU suite on the named WebGPU stacks: `npm run test:stacks -- deno firefox`. */
import { spawnSync } from 'node:child_process';

const VITEST = ['node_modules/vitest/vitest.mjs', 'run', 'test/gpu/suite.test.ts'];

const named = process.argv.slice(2);
for (const stack of named.length > 0 ? named : ['deno', 'firefox']) {
  console.log(`The GPU suite on ${stack}`);
  const env = { ...process.env, WEBGPU_STACK: stack };
  const { status } = spawnSync(process.execPath, VITEST, { env, stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
