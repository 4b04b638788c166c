import { test } from 'vitest';
import { SUITE } from '../suite/index.js';

for (const [name, check] of Object.entries(SUITE)) test(name, () => check({ backend: 'cpu' }));
