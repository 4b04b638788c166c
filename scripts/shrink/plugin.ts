import { minify } from 'terser';
import type { Plugin } from 'vite';
import { nthName, shareLetters } from './letters.js';
import { letterLocals } from './locals.js';
import { moveLongStringsFirst } from './long-strings.js';
import { findMembers } from './members.js';
import { shrinkShader } from './shaders.js';

/** Members that never meet in one object share the same few letters, which compresses better. */
function memberNames(names: string[], groups: Set<string>[]): Record<string, string> {
  // The keys are as in Terser's cache.
  return Object.fromEntries(
    [...shareLetters(names, groups)].map(([name, letter]) => [`$${name}`, letter]),
  );
}

/** Keeps the main entry small, as pages with no bundler load it as it is. Its source map has the names. */
export function shrink(): Plugin[] {
  const shortenNames: Plugin = {
    name: 'shorten-names',
    enforce: 'pre',
    load(id) {
      if (!id.endsWith('.wgsl?raw')) return undefined;
      const shader = shrinkShader(id.replace('?raw', ''));
      return { code: `export default ${JSON.stringify(shader)};`, map: { mappings: '' } };
    },
    renderChunk: {
      order: 'post',
      async handler(code, { facadeModuleId, exports }) {
        const { inner, shareable, groups } = findMembers(facadeModuleId as string);
        const regex = new RegExp(`^(${inner.join('|')})$`);
        const shrunk = await minify(code, {
          module: true,
          ecma: 2020,
          // Inlined functions become closures in hot loops.
          compress: { inline: 0, reduce_funcs: false, lhs_constants: false, passes: 2 },
          mangle: {
            nth_identifier: { get: nthName },
            reserved: exports,
            properties: { regex, builtins: true },
          },
          nameCache: { props: { props: memberNames(shareable, groups) } },
          // A variable is lettered again below, and must not take a member with it.
          format: { shorthand: false },
          sourceMap: true,
        });
        return { code: shrunk.code as string, map: shrunk.map as string };
      },
    },
  };
  const helpGzip: Plugin = {
    name: 'help-gzip',
    renderChunk: {
      order: 'post',
      handler(code) {
        const edited = letterLocals(code);
        moveLongStringsFirst(edited);
        return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) };
      },
    },
  };
  return [shortenNames, helpGzip];
}
