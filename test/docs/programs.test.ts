import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launchChrome } from '../../scripts/chrome.js';
import { newFolder, PROJECT, run, writeFiles } from '../package/consumer.js';
import { programsWith } from './programs.js';

test.each([
  ['README.md', 1],
  ['docs/recipes.md', 5],
])('the programs in %s print what it says', (path, count) => {
  const programs = programsWith('main.js', path);
  expect(programs).toHaveLength(count);
  for (const { files, output } of programs) {
    const options = { input: files['main.js'], encoding: 'utf8' } as const;
    expect(execFileSync(process.execPath, ['--input-type=module'], options)).toBe(output);
  }
});

test('the command in the recipes prints what they say', () => {
  const [{ files, output }] = programsWith('main.sh', 'docs/recipes.md');
  const [npx, name, ...args] = files['main.sh'].trim().split(/[\s\\]+/);
  expect([npx, name]).toEqual(['npx', 'lbap']);
  expect(run(PROJECT, process.execPath, 'dist/cli.js', ...args)).toBe(output);
});

test('the recipes for a page print what they say in Chrome', async () => {
  const programs = programsWith('page.js', 'docs/recipes.md');
  expect(programs).toHaveLength(2);
  const folder = newFolder();
  const browser = await launchChrome();
  const server = await createServer({
    root: folder,
    configFile: false,
    logLevel: 'error',
    resolve: { alias: { lbap: join(PROJECT, 'dist/index.js') } },
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, watch: null, fs: { allow: [folder, PROJECT] } },
  });
  onTestFinished(async () => {
    await browser.close();
    await server.close();
    rmSync(folder, { recursive: true });
  });
  await server.listen();

  for (const { files, output } of programs) {
    writeFiles(folder, { ...files, 'index.html': '<link rel="icon" href="data:,">' });
    server.moduleGraph.invalidateAll();
    const page = await browser.newPage();
    let printed = '';
    page.on('console', (line) => line.type() !== 'debug' && (printed += `${line.text()}\n`));
    await page.goto(server.resolvedUrls.local[0]);
    await page.evaluate(`import('./page.js').then(() => {})`);
    await vi.waitFor(() => expect(printed).toBe(output));
    await page.close();
  }
});
