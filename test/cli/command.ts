import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

const shell = process.platform === 'win32';

/** Packs the built package, installs it in a new folder, and returns the folder. */
export function install() {
  const folder = mkdtempSync(join(tmpdir(), 'lbap-command-'));
  const npm = (cwd, ...args) =>
    execFileSync('npm', [...args, '--ignore-scripts', '--silent'], {
      cwd,
      shell,
      encoding: 'utf8',
    });
  const tarball = npm('.', 'pack', '--pack-destination', folder).trim().split('\n').at(-1);
  writeFileSync(join(folder, 'package.json'), '{}');
  npm(folder, 'install', '--offline', '--no-audit', '--no-fund', `./${tarball}`);
  return folder;
}

export function start(folder, args, env = {}) {
  const command = join(folder, 'node_modules', '.bin', 'lbap');
  return spawn(command, args, { cwd: folder, shell, env: { ...process.env, ...env } });
}

export async function finish(child, input = '') {
  // The command may refuse its flags before it reads anything.
  child.stdin.on('error', () => {}).end(input);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { stdout, stderr, status };
}
