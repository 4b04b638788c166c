import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

/** Each block of JavaScript that is followed by a block of its output. */
function programsIn(path) {
  const blocks = readFileSync(path, 'utf8').matchAll(/```js\n([^]*?)```\n\n```text\n([^]*?)```/g);
  return [...blocks].map(([, program, output]) => ({ program, output }));
}

test.each([
  ['README.md', 1],
  ['docs/recipes.md', 3],
])('the programs in %s print what it says', (path, count) => {
  const programs = programsIn(path);
  expect(programs).toHaveLength(count);
  for (const { program, output } of programs) {
    const options = { input: program, encoding: 'utf8' } as const;
    expect(execFileSync(process.execPath, ['--input-type=module'], options)).toBe(output);
  }
});
