import { defineConfig } from 'vitest/config';
import { assemblyScript } from './scripts/assembly-script.js';

export default defineConfig({
  plugins: [assemblyScript()],
  build: {
    target: 'es2022',
    minify: false,
    lib: { entry: { index: 'src/index.ts' }, formats: ['es'] },
  },
  test: {
    globalSetup: 'test/global-setup.ts',
    include: ['test/**/*.test.ts'],
    // A software adapter on a busy machine is slow, and no test is about speed.
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
