import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { nodeCommand } from './processes.js';
import { families, gpu, hard, methods } from './sections/dense.js';
import { points, sparse, tieBreaks } from './sections/forms.js';
import { overview } from './sections/overview.js';
import { growth, huge, shapes, small } from './sections/sizes.js';
import { readSettings, type Settings } from './settings.js';

function files(): void {
  console.log('\n### Reading files\n');
  const [command, ...args] = nodeCommand('files.ts');
  execFileSync(command, args, { stdio: 'inherit' });
}

const SECTIONS: Record<string, (settings: Settings) => Promise<void> | void> = {
  overview,
  families,
  gpu,
  hard,
  methods,
  shapes,
  growth,
  huge,
  small,
  points,
  sparse,
  'tie-breaks': tieBreaks,
  files,
};

const settings = await readSettings(Object.keys(SECTIONS));
console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}.`);
console.log(
  'Times are medians after a warm-up, ± half their range. Every lbap answer is verified.',
);
for (const name of settings.sections) await SECTIONS[name](settings);
