import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LETTERS, shareLetters } from './letters.js';

const withoutComments = (path: string): string => readFileSync(path, 'utf8').replace(/\/\/.*/g, '');

const NAME = /\b[A-Za-z]\w*/g;
const DECLARED = /\b(?:let|fn|struct|alias|const|var(?:<[^>]*>)?) (\w+)|(\w+):/g;
const DECLARED_IN_MODULE = /^(?:@.*\) )?(?:fn|struct|alias|const|var(?:<[^>]*>)?) (\w+)/gm;

const declaredIn = (text: string, pattern: RegExp): Set<string> =>
  new Set([...text.matchAll(pattern)].map(([, first, second]) => first ?? second));

/** Shaders are joined from several files, so a name is shortened alike in the whole folder. */
function shortNames(folder: string): Map<string, string> {
  const text = readdirSync(folder)
    .sort()
    .map((file) => withoutComments(join(folder, file)))
    .join('\n');
  // A name that is also called, or is an attribute or its argument, may be one of the language's.
  const isOurs = (name: string): boolean =>
    !/^(main|default|workgroup|storage|uniform|read|[xyzw]+|[rgba]+|.)$/.test(name) &&
    !text.includes(`@builtin(${name})`) &&
    (!text.match(`\\b${name}[(<]`) || !!text.match(`(fn|struct|alias) ${name}\\b`));
  const words: string[] = text.match(NAME) ?? [];
  const uses = (name: string): number => words.filter((word) => word === name).length;
  const names = [...declaredIn(text, DECLARED)].filter(isOurs).sort((a, b) => uses(b) - uses(a));
  // Each function and each struct ends with a brace in the first column.
  const declarations = text.split(/^}/m).map((part) => new Set(part.match(NAME)));
  const free = LETTERS.filter((letter) => !words.includes(letter));
  const groups = [declaredIn(text, DECLARED_IN_MODULE), ...declarations];
  return shareLetters(names, groups, [...free, ...free.map((letter) => `${letter}0`)]);
}

export function shrinkShader(path: string): string {
  const names = shortNames(dirname(path));
  return (
    withoutComments(path)
      .replace(NAME, (name) => names.get(name) ?? name)
      .replace(/\s+/g, ' ')
      .replace(/ ?([(){}[\],;:]) ?/g, '$1')
      // Two signs in a row stay apart, as together they may be a third.
      .replace(/(?<=[\w)\]]) ?([-+*/%&|^!<>=]+) ?(?=[\w(])/g, '$1')
      .trim()
  );
}
