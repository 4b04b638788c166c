import { cpSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChrome } from '../../scripts/chrome.js';
import { install, newFolder, PROJECT, run, titleOf, writeFiles } from './consumer.js';

function packTarball(folder) {
  const output = run(PROJECT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
  return join(folder, output.trim().split('\n').at(-1));
}

function commitCopy(folder) {
  const copy = join(folder, 'repository');
  const filter = (path) => !['node_modules', '.git', 'dist'].includes(basename(path));
  cpSync(PROJECT, copy, { recursive: true, filter });
  run(copy, 'git', 'init', '--quiet');
  run(copy, 'git', 'add', '--all');
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  run(copy, 'git', ...author, '-c', 'commit.gpgsign=false', 'commit', '--quiet', '-m', 'Copy');
  return `git+${pathToFileURL(copy)}`;
}

/** A module that solves on a back end, and hands "optimum, back end" to `report`. */
const program = (specifier, backend, report) => `
  import { solve } from '${specifier}';
  const options = { backend: '${backend}', algorithm: 'threshold' };
  solve([[1, 5], [5, 8]], options).then(({ value, stats }) => {
    const text = value + ' ' + stats.backend;
    ${report};
  });`;
const pageFor = (script) => `<!doctype html><script type="module" src="./${script}"></script>`;
const ENTRY = './node_modules/lbap/dist/index.js';

let browser;
beforeAll(async () => {
  browser = await launchChrome();
});
afterAll(() => browser?.close());

describe.each([
  ['a tarball', packTarball],
  ['a git URL', commitCopy],
])('installed from %s', (_, makeSource) => {
  const folder = newFolder();
  beforeAll(() => install(folder, makeSource(folder)));
  afterAll(() => rmSync(folder, { recursive: true }));

  test('it brings no other package, and solves in Node', () => {
    const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
    expect(Object.keys(packages)).toEqual(['', 'node_modules/lbap']);
    writeFiles(folder, { 'node.js': program('lbap', 'auto', 'console.log(text)') });
    expect(run(folder, process.execPath, 'node.js').trim()).toBe('5 cpu');
  });

  test('it solves in a page with no bundler, and in a module worker', async () => {
    writeFiles(folder, {
      'page.html': pageFor('page.js'),
      'page.js': program(ENTRY, 'gpu', 'document.title = text'),
      'host.html': pageFor('host.js'),
      'host.js': `new Worker('./worker.js', { type: 'module' }).onmessage = ({ data }) => (document.title = data);`,
      'worker.js': program(ENTRY, 'gpu', 'postMessage(text)'),
    });
    expect(await titleOf(browser, folder, 'page.html')).toBe('5 gpu');
    expect(await titleOf(browser, folder, 'host.html')).toBe('5 gpu');
  });

  test('it solves where the content policy forbids WebAssembly', async () => {
    const emptyModule = 'new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0))';
    const report = `try { ${emptyModule}; document.title = 'allowed' } catch { document.title = text }`;
    writeFiles(folder, {
      'strict.html': pageFor('strict.js'),
      'strict.js': program(ENTRY, 'cpu', report),
    });
    const headers = { 'Content-Security-Policy': "script-src 'self'" };
    expect(await titleOf(browser, folder, 'strict.html', headers)).toBe('5 cpu');
  });

  test('it solves in a Vite app, which stays under 40 kB gzipped', async () => {
    writeFiles(folder, {
      'index.html': pageFor('app.js'),
      'app.js': program('lbap', 'gpu', 'document.title = text'),
    });
    const { output } = await build({
      root: folder,
      configFile: false,
      base: './',
      logLevel: 'error',
    });
    expect(gzipSync(output.map(({ code }) => code ?? '').join('')).length).toBeLessThan(40_000);
    expect(await titleOf(browser, folder, 'dist/index.html')).toBe('5 gpu');
  });

  test('its types resolve, with no other types installed', () => {
    writeFiles(folder, {
      'typed.ts': `
        import { solveSync, type Solution } from 'lbap';
        import { readCosts } from 'lbap/io';
        export const solution: Solution = solveSync(readCosts('1').costs, { tieBreak: 'sum' });
        // @ts-expect-error There is no such tie-break.
        solveSync([[1]], { tieBreak: 'total' });`,
    });
    const tsc = join(PROJECT, 'node_modules/typescript/bin/tsc');
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
    expect(run(folder, process.execPath, tsc, ...flags, 'typed.ts')).toBe('');
  });
});
