import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { SUITE } from '../suite/index.js';

// The build renames members, so the cases run on what it wrote too.
vi.mock('../../src/index.js', () => import('../../dist/index.js'));

for (const [name, check] of Object.entries(SUITE)) test(name, () => check({ backend: 'cpu' }));

test('the main entry is under 60 kB gzipped', () => {
  expect(gzipSync(readFileSync('dist/index.js')).length).toBeLessThan(60_000);
});
