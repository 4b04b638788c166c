/* A project elsewhere that installs lbap, and a static server for it. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { preview } from 'vite';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));

export const newFolder = () => mkdtempSync(join(tmpdir(), 'lbap-test-'));

export function run(folder, command, ...args) {
  // On Windows npm is a script, which only a shell can start.
  const shell = command === 'npm' && process.platform === 'win32';
  return execFileSync(command, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe', shell });
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

/** Lends a folder some of this project's own packages. */
export function lendPackages(folder, names) {
  for (const name of names) {
    const path = join(folder, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(join(PROJECT, 'node_modules', name), path, 'junction');
  }
}

export function install(folder, source) {
  writeFiles(folder, { 'package.json': '{ "private": true, "type": "module" }' });
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
}

/** Serves a folder's files as they are, opens one, and returns the text that it puts in its title. */
export async function titleOf(browser, folder, path, headers = {}) {
  const server = await preview({
    configFile: false,
    root: folder,
    logLevel: 'silent',
    build: { outDir: '.' },
    preview: { host: '127.0.0.1', port: 0, headers },
  });
  const page = await browser.newPage();
  try {
    const failure = new Promise((_, reject) => page.on('pageerror', reject));
    const visit = async () => {
      await page.goto(server.resolvedUrls.local[0] + path);
      await page.waitForFunction(() => document.title, { timeout: 120_000, polling: 100 });
    };
    await Promise.race([visit(), failure]);
    return await page.title();
  } finally {
    await page.close();
    await server.close();
  }
}
