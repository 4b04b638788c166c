import { test, vi } from 'vitest';
import { SUITE } from '../suite/index.js';

// The build renames members, so the cases run on what it wrote too.
vi.mock('../../src/index.js', () => import('../../dist/index.js'));

for (const [name, check] of Object.entries(SUITE)) test(name, () => check({ backend: 'cpu' }));
