import { execFileSync } from 'node:child_process';
import { nodeCommand } from '../processes.js';

export function files(): void {
  console.log('\n### Reading files\n');
  const [command, ...args] = nodeCommand('files.ts');
  execFileSync(command, args, { stdio: 'inherit' });
}
