import { readFileSync } from 'node:fs';
import { defineConfig } from 'vite';

/** Lets each section keep its markup beside its code. */
function withIncludes(html: string): string {
  return html.replace(/<!-- include (\S+) -->/g, (_comment, path: string) =>
    withIncludes(readFileSync(new URL(path, import.meta.url), 'utf8')),
  );
}

export default defineConfig({
  // Relative, so that the built site works under any path.
  base: './',
  build: { target: 'es2022', outDir: '../dist-demo', emptyOutDir: true },
  worker: { format: 'es' },
  plugins: [{ name: 'include', transformIndexHtml: { order: 'pre', handler: withIncludes } }],
});
