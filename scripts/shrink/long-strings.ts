import { tokenizer, tokTypes } from 'acorn';
import type MagicString from 'magic-string';

const LONG = 150;
const LIST = '$$';

/** The shaders and the WebAssembly compress better side by side, as gzip fits its code to each stretch. */
export function moveLongStringsFirst(code: MagicString): void {
  const strings: string[] = [];
  for (const { type, start, end } of tokenizer(code.original, { ecmaVersion: 2022 })) {
    if (type !== tokTypes.string || end - start < LONG) continue;
    code.update(start, end, `(${LIST}[${strings.length}])`);
    strings.push(code.original.slice(start, end));
  }
  code.prepend(`var ${LIST}=[${strings}];`);
}
