import { minify } from 'terser';
import type { Plugin } from 'vite';
import { findMembers } from './inner-members.js';
import { shrinkShader } from './shrink-shader.js';

const LETTERS = 'tseirnohlcfuadwpmgvbjkq';

/** Each class names its private members from the same few letters, which compresses better. */
function privateNames(privateByClass: string[][]): Record<string, string> {
  const names: Record<string, string> = {};
  for (const member of new Set(privateByClass.flat())) {
    const siblings = privateByClass.filter((members) => members.includes(member)).flat();
    const taken = siblings.map((sibling) => names[`$${sibling}`]);
    const letter = [...LETTERS].find((each) => !taken.includes(each));
    // The keys are as in Terser's cache.
    if (letter) names[`$${member}`] = letter;
  }
  return names;
}

/** Keeps the main entry small, as pages with no bundler load it as it is. Its source map has the names. */
export function shrink(): Plugin {
  return {
    name: 'shrink',
    enforce: 'pre',
    load(id) {
      if (!id.endsWith('.wgsl?raw')) return undefined;
      const shader = shrinkShader(id.replace('?raw', ''));
      return { code: `export default ${JSON.stringify(shader)};`, map: { mappings: '' } };
    },
    renderChunk: {
      order: 'post',
      async handler(code, { facadeModuleId, exports }) {
        const { inner, privateByClass } = findMembers(facadeModuleId as string);
        const regex = new RegExp(`^(${inner.join('|')})$`);
        const shrunk = await minify(code, {
          module: true,
          ecma: 2020,
          // Inlined functions become closures in hot loops.
          compress: { inline: 0, reduce_funcs: false, passes: 2 },
          mangle: { reserved: exports, properties: { regex, builtins: true } },
          nameCache: { props: { props: privateNames(privateByClass) } },
          sourceMap: true,
        });
        return { code: shrunk.code as string, map: shrunk.map as string };
      },
    },
  };
}
