/* What stacks that cannot be run here are known to refuse. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const sources = readdirSync('shaders').map((file) => [
  file,
  readFileSync(`shaders/${file}`, 'utf8').replace(/\/\/.*/g, ''),
]);

test.each(sources)('%s has no override, which WebKit has mishandled', (_file, source) => {
  expect(source).not.toMatch(/\boverride\b/);
});

test.each(sources)(
  '%s writes by index to arrays alone, as FXC cannot to a vector',
  (_file, source) => {
    for (const [, name, indices] of source.matchAll(/(\w+)((?:\[[^\]]+\])+) *[-+|&^]?=(?!=)/g)) {
      const depth = indices.split('[').length - 1;
      expect(source).toMatch(new RegExp(`\\b${name}: (array<){${depth}}`));
    }
  },
);
