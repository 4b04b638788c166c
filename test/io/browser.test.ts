import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { basename } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchChrome } from '../../scripts/chrome.js';

const SOLVE = `
  import { LbapError, solveSync } from '/index.js';
  import { readCosts } from '/io.js';
  const bytes = Uint8Array.from(';\\x80;b\\r\\nx;1,5;9\\r\\ny;9;2,5', (it) => it.charCodeAt(0));
  const { costs, colLabels } = readCosts(bytes);
  let isShared;
  try { readCosts(''); } catch (error) { isShared = error instanceof LbapError; }
  export const result = [solveSync(costs).value, colLabels[0], isShared];`;

const SCRIPTS = {
  'solve.js': SOLVE,
  'worker.js': `import { result } from '/solve.js'; postMessage(result);`,
};

test('the built lbap/io reads in a page with no bundler, and in a worker', async () => {
  const server = createServer(async ({ url }, response) => {
    const name = basename(url);
    const isScript = name.endsWith('.js');
    response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? (SCRIPTS[name] ?? (await readFile(`dist/${name}`))) : '');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await launchChrome([]);
  onTestFinished(async () => {
    await browser.close();
    server.close();
  });

  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const results = await page.evaluate(`Promise.all([
    import('/solve.js').then(({ result }) => result),
    new Promise((resolve, reject) => Object.assign(new Worker('/worker.js', { type: 'module' }), {
      onmessage: ({ data }) => resolve(data),
      onerror: reject,
    })),
  ])`);
  expect(results).toEqual(Array(2).fill([2.5, '€', true]));
});
