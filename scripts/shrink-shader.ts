import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const withoutComments = (path: string): string => readFileSync(path, 'utf8').replace(/\/\/.*/g, '');

const DECLARED = /\b(?:let|fn|struct|alias|var(?:<[^>]*>)?) (\w{3,})|(\w{3,}):/g;
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** Shaders are joined from several files, so a name is shortened alike in the whole folder. */
function shortNames(folder: string): Map<string, string> {
  const text = readdirSync(folder)
    .sort()
    .map((file) => withoutComments(join(folder, file)))
    .join('\n');
  const declared = new Set(
    [...text.matchAll(DECLARED)].map(([, first, second]) => first ?? second),
  );
  // A name that is also called, or is an attribute or its argument, may be one of the language's.
  const isOurs = (name: string): boolean =>
    !/^(main|default|workgroup|storage|uniform|read|[xyzw]+|[rgba]+)$/.test(name) &&
    !text.includes(`@builtin(${name})`) &&
    (!text.match(`\\b${name}[(<]`) || !!text.match(`(fn|struct|alias) ${name}\\b`));
  const shortName = (index: number): string => LETTERS[index % 26] + Math.floor(index / 26);
  return new Map([...declared].filter(isOurs).map((name, index) => [name, shortName(index)]));
}

/** Lines stay where they are, so that a compiler's message still points into the source. */
export function shrinkShader(path: string): string {
  const names = shortNames(dirname(path));
  return withoutComments(path)
    .replace(/\b[A-Za-z]\w*/g, (name) => names.get(name) ?? name)
    .replace(/^ +| +$/gm, '')
    .replace(/ ?([(){}[\],;:]) ?/g, '$1')
    .replace(/(?<=[\w)\]]) ([-+*/%&|^!<>]?=|[-+*/%|^]|->|&&|\|\|) (?=[\w(])/g, '$1');
}
