import { minify } from 'terser';
import type { Plugin } from 'vite';
import { innerMembers } from './inner-members.js';
import { shrinkShader } from './shrink-shader.js';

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
        const regex = new RegExp(`^(${innerMembers(facadeModuleId as string).join('|')})$`);
        const shrunk = await minify(code, {
          module: true,
          ecma: 2020,
          // Inlined functions become closures in hot loops, and save nothing once compressed.
          compress: { inline: 0, reduce_funcs: false },
          mangle: { reserved: exports, properties: { regex, builtins: true } },
          sourceMap: true,
        });
        return { code: shrunk.code as string, map: shrunk.map as string };
      },
    },
  };
}
