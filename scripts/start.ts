import { openGpuPage } from './gpu-page.js';
import type { Showing } from './showcase.js';

function print({ title, value, bottleneck, certificateLines, verdict, stats }: Showing): void {
  const phases = Object.entries(stats.ms).map(([phase, ms]) => `${phase} ${ms.toFixed(1)}`);
  console.log(`
${title}
  optimum      ${value}, at row ${bottleneck?.row}, col ${bottleneck?.col}
  certificate  ${verdict.ok ? `verified (${certificateLines} lines)` : `FAILED: ${verdict.reason}`}
  work         ${stats.backend}: ${stats.passes} passes, ${stats.roundTrips} read-backs, ${stats.probes} probes
  time in ms   ${phases.join(', ')}`);
  if (!verdict.ok) process.exitCode = 1;
}

const { chrome, adapter } = await openGpuPage();
try {
  console.log(`Adapter: ${adapter.name}`);
  (await chrome.call<Showing[]>('scripts/showcase.ts', 'showcase')).forEach(print);
} finally {
  await chrome.close();
}
