import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function isRefused(filePath, source) {
  const text = `import type { Thing } from '${source}';\nexport type Other = Thing;\n`;
  const [{ messages }] = await eslint.lintText(text, { filePath });
  return messages.some(({ ruleId }) => ruleId === 'no-restricted-imports');
}

test.each([
  ['src/gpu/new.ts', '../cpu/backend.js', true],
  ['src/cpu/new.ts', '../gpu/backend.js', true],
  ['src/search/new.ts', '../cpu/backend.js', true],
  ['src/costs/new.ts', '../matching/graph.js', true],
  ['src/base/numeric/new.ts', '../../costs/view.js', true],
  ['src/io/new.ts', '../index.js', true],
  ['src/index.ts', './io/index.js', true],
  ['demo/page/new.ts', '../../bench/timing.js', true],
  ['demo/page/new.ts', '../../src/index.js', true],
  ['scripts/new.ts', '../bench/timing.js', true],
  ['src/gpu/new.ts', '../kernels/contract.js', false],
  ['src/cli/new.ts', '../index.js', false],
  ['demo/page/new.ts', '../../problems/families.js', false],
])('in %s, the linter refuses %s: %s', async (file, source, expected) => {
  expect(await isRefused(file, source)).toBe(expected);
});
