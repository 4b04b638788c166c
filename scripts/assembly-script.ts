import { relative } from 'node:path';
import type { Plugin } from 'vite';

const SUFFIX = '?wasm';
const FLAGS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--importMemory'];

/** Makes `import hex from './file.ts?wasm'` compile that file. Hex compresses better than base 64. */
export function assemblyScript(): Plugin {
  return {
    name: 'assembly-script',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return undefined;
      const { default: compiler } = await import('assemblyscript/asc');
      const entry = relative(process.cwd(), id.slice(0, -SUFFIX.length));
      let hex = '';
      const { error, stderr } = await compiler.main([entry, '-o', 'out.wasm', ...FLAGS], {
        writeFile(_name, binary) {
          hex = Buffer.from(binary).toString('hex');
        },
      });
      if (error) throw new Error(`AssemblyScript failed on ${entry}:\n${stderr.toString()}`);
      return `export default '${hex}';`;
    },
  };
}
