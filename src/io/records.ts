import Papa from 'papaparse';
import { errorAt } from './reading.js';
import { countLineBreaks, type Block } from './text.js';

/** A line's cells, unquoted and trimmed. A quoted cell may carry it over several lines. */
export interface TextRecord {
  cells: string[];
  line: number;
}

export const WHITESPACE = ' ';
export const QUOTED = '"[^"]*(?:""[^"]*)*"';

const WORD = new RegExp(`${QUOTED}(?![^ \\t])|[^ \\t]+`, 'g');
const WHOLE_QUOTE = new RegExp(`^${QUOTED}$`);
/** A quote that is still open after this many characters is taken as never closed. */
const LONGEST_OPEN_QUOTE = 2 ** 20;

/** Every record but the blank lines. */
export function readRecords(blocks: Iterable<Block>, delimiter: string): Generator<TextRecord> {
  return delimiter === WHITESPACE ? splitAtWhitespace(blocks) : splitAtDelimiter(blocks, delimiter);
}

/** The number of cells up to the last that is not empty. */
export function usedWidth(cells: readonly string[]): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1] === '') width--;
  return width;
}

/** A copy to keep, as a slice of a string holds the whole of it in memory. */
export function detach(cell: string): string {
  return ` ${cell}`.slice(1);
}

function* splitAtWhitespace(blocks: Iterable<Block>): Generator<TextRecord> {
  for (const block of blocks) {
    let line = block.line;
    for (const text of block.text.split('\n')) {
      const words = text.trim().match(WORD);
      if (words) yield { cells: text.includes('"') ? words.map(unquote) : words, line };
      line++;
    }
  }
}

function unquote(word: string): string {
  return WHOLE_QUOTE.test(word) ? word.slice(1, -1).replaceAll('""', '"').trim() : word;
}

function* splitAtDelimiter(blocks: Iterable<Block>, delimiter: string): Generator<TextRecord> {
  let open: OpenQuote | undefined;
  for (const block of blocks) {
    const joined = open ? { text: `${open.text}\n${block.text}`, line: open.line } : block;
    open = yield* parseBlock(joined, delimiter);
    if (open && open.quotedLength > LONGEST_OPEN_QUOTE) break;
  }
  if (open) {
    throw errorAt(open, 'this quote is never closed. The file may be cut short.');
  }
}

/** A last record that ends inside a quoted cell. */
interface OpenQuote extends Block {
  column: number;
  quotedLength: number;
}

function* parseBlock(
  block: Block,
  delimiter: string,
): Generator<TextRecord, OpenQuote | undefined> {
  const hasQuotes = block.text.includes('"');
  const text = hasQuotes ? dropPaddingAroundQuotes(block.text, delimiter) : block.text;
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  const [error] = errors;
  let line = block.line;
  for (const [index, cells] of data.entries()) {
    if (index === error?.row) {
      const rest = text.split('\n').slice(line - block.line);
      const quotedLength = text.length - (error.index ?? 0);
      const beforeQuote = rest.join('\n').slice(0, -quotedLength - 1);
      const column = Papa.parse<string[]>(beforeQuote, { delimiter }).data[0]?.length ?? 1;
      if (error.code === 'MissingQuotes')
        return { text: rest.join('\n'), line, column, quotedLength };
      const problem = 'this quoted cell is not closed where it ends. Double any quote inside it.';
      throw errorAt({ line, column }, problem);
    }
    const first = line++;
    for (let column = 0; column < cells.length; column++) {
      if (hasQuotes) line += countLineBreaks(cells[column]);
      cells[column] = cells[column].trim();
    }
    if (cells.length > 1 || cells[0] !== '') yield { cells, line: first };
  }
  return undefined;
}

/** Papa Parse sees a quote only at the very start of a cell, and padding only before a separator. */
function dropPaddingAroundQuotes(text: string, delimiter: string): string {
  if (!/[^\S\n]"|"[^\S\n]/.test(text)) return text;
  const separator = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const padding = `[^\\S\\n${separator}]*`;
  const cell = new RegExp(`(^|${separator})${padding}(${QUOTED}(?!")|"[^]*)(?:${padding}$)?`, 'gm');
  return text.replace(cell, '$1$2');
}
