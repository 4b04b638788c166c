import { afterAll, beforeAll, expect, test } from 'vitest';
import { openProjectPage } from '../../scripts/page.js';
import { GPU_CASES } from './index.js';
import { SUITE } from '../suite/index.js';

let chrome;
beforeAll(async () => {
  chrome = await openProjectPage();
});
afterAll(() => chrome?.close());

for (const name of Object.keys({ ...SUITE, ...GPU_CASES })) {
  test(name, async () => {
    const failures = await chrome.call('test/support/in-page.ts', 'runCase', name);
    expect(failures.length, failures.join('\n')).toBe(0);
  });
}
