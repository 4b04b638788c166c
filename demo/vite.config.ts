import { defineConfig } from 'vite';

export default defineConfig({
  // Relative, so that the built site works under any path.
  base: './',
  build: { target: 'es2022', outDir: '../dist-demo', emptyOutDir: true },
  worker: { format: 'es' },
});
