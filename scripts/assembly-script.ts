import { existsSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import type { Plugin } from 'vite';

const SUFFIX = '?wasm';
const FLAGS =
  '-O3 --converge --noAssert --runtime stub --enable simd --importMemory --noExportMemory'.split(
    ' ',
  );
const LETTERED_ENTRY = 'lettered.ts';

const letterOf = (index: number): string => (10 + index).toString(36);

function exportsOf(source: string): string[] {
  const exports = [...source.matchAll(/export (?:function (\w+)|\{([^}]*)\})/g)];
  return exports.flatMap(([, name, list]) => (name ?? list).match(/\w+/g) ?? []);
}

/** The module exports each name as a letter, as a name is long in hex and no minifier can see it. */
async function compile(entry: string, names: string[]): Promise<string> {
  const { default: compiler } = await import('assemblyscript/asc');
  const aliases = names.map((name, index) => `${name} as ${letterOf(index)}`);
  const lettered = `export { ${aliases} } from './${entry.replace(/\.ts$/, '')}';`;
  let hex = '';
  const { error, stderr } = await compiler.main([LETTERED_ENTRY, '-o', 'out.wasm', ...FLAGS], {
    readFile(path) {
      if (path === LETTERED_ENTRY) return lettered;
      return existsSync(path) ? readFileSync(path, 'utf8') : null;
    },
    writeFile(_name, binary) {
      hex = Buffer.from(binary).toString('hex');
    },
  });
  if (error) throw new Error(`AssemblyScript failed on ${entry}:\n${stderr.toString()}`);
  return hex;
}

/** Makes `import { hex, nameExports } from './file.ts?wasm'` compile that file. Hex compresses better than base 64. */
export function assemblyScript(): Plugin {
  return {
    name: 'assembly-script',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return undefined;
      const entry = relative(process.cwd(), id.slice(0, -SUFFIX.length)).replaceAll('\\', '/');
      const names = exportsOf(readFileSync(entry, 'utf8'));
      const members = names.map((name, index) => `${name}: exports.${letterOf(index)}`);
      return `export const hex = '${await compile(entry, names)}';
        export const nameExports = (exports) => ({ ${members} });`;
    },
  };
}
