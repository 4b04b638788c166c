import { fileURLToPath } from 'node:url';
import type { Browser, Page } from 'puppeteer';
import { createServer } from 'vite';
import { launchChrome } from './chrome.js';

/** A headless browser's page that can import the project's modules. */
export interface ProjectPage {
  readonly page: Page;
  /** Calls an export of a module, named by its path in the project, with JSON arguments. */
  call<Result>(module: string, name: string, ...args: unknown[]): Promise<Result>;
  close(): Promise<void>;
}

/** WebGPU needs a secure context, so the page comes from a local server, on any free port. */
export async function openProjectPage(
  launch: Promise<Browser> = launchChrome(),
): Promise<ProjectPage> {
  const browser = await launch;
  const server = await createServer({
    root: fileURLToPath(new URL('..', import.meta.url)),
    logLevel: 'error',
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
  });
  await server.listen();
  const page = await browser.newPage();
  await page.goto(`${server.resolvedUrls?.local[0]}scripts/blank.html`);
  return {
    page,
    call<Result>(module: string, name: string, ...args: unknown[]) {
      // As text, since a transpiler would rewrite an `import()` inside a function.
      const [path, key, values] = [`/${module}`, name, args].map((part) => JSON.stringify(part));
      const script = `import(${path}).then((module) => module[${key}](...${values}))`;
      return page.evaluate(script) as Promise<Result>;
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}
