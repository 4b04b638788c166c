import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const isRoot = process.getuid?.() === 0;

export function placesOnPath(command: string): string[] {
  const file = process.platform === 'win32' ? `${command}.exe` : command;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, file));
}

/** Installs Debian's packages for something that is missing, where that needs no password. */
export function installWithApt(missing: string, packages: string[]): void {
  if (!isRoot || !placesOnPath('apt-get').some(existsSync)) return;
  console.error(`${missing} was not found. Installing Debian's ${packages.join(' and ')}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  try {
    for (const command of [['update'], ['install', '-y', '--no-install-recommends', ...packages]]) {
      execFileSync('apt-get', ['-qq', ...command], { env, stdio: ['ignore', 'ignore', 2] });
    }
  } catch {
    console.error('apt-get could not install it.');
  }
}
