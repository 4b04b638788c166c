import { readFileSync } from 'node:fs';

/**
 * The programs in a page of the docs: blocks of code, followed by a block of their output. A block
 * whose first line is a comment with a file's name is that file.
 */
export function programsIn(path) {
  const code = '```(?:js|sh)\\n(?:(?!```)[^])*```\\n\\n';
  const programs = new RegExp(`((?:${code})+)\`\`\`text\\n([^]*?)\`\`\``, 'g');
  return [...readFileSync(path, 'utf8').matchAll(programs)].map(([, blocks, output]) => {
    const files = [...blocks.matchAll(/```(\w+)\n([^]*?)```/g)].map(([, language, text]) => [
      /^\/\/ (\w+\.js)\n/.exec(text)?.[1] ?? `main.${language}`,
      text,
    ]);
    return { files: Object.fromEntries(files), output };
  });
}

export const programsWith = (file, path) => programsIn(path).filter(({ files }) => file in files);
