/*
 * Counts a line's cells several bytes at a time, up to the first of them that may hold a quote, a
 * line's end or anything but ASCII. Masks are written out, as the engine folds no constant of a module.
 */

export interface Tally {
  count: number;
  /** The first byte that is not counted. */
  end: number;
}

/** 1 in each byte of `word` that is 0, if all are below 128. */
const zeros = (word: number): number => (~(word + 0x7f7f7f7f) >> 7) & 0x01010101;

const sumOfBytes = (word: number): number => Math.imul(word, 0x01010101) >> 24;

/** A high bit for a byte past ASCII, or below 0x23 as line feed, return and quote are. */
const oddBytes = (word: number): number => (word - 0x23232323) | word;

function holdsStop(word: number): boolean {
  const stops = zeros(word ^ 0x0a0a0a0a) | zeros(word ^ 0x0d0d0d0d) | zeros(word ^ 0x22222222);
  return (stops | (word & 0x80808080)) !== 0;
}

export function tallyDelimiters(text: DataView, tally: Tally, delimiter: number): void {
  const pattern = Math.imul(delimiter, 0x01010101);
  const last = text.byteLength - 16;
  let { count, end: at } = tally;
  while (at <= last) {
    const a = text.getInt32(at, true);
    const b = text.getInt32(at + 4, true);
    const c = text.getInt32(at + 8, true);
    const d = text.getInt32(at + 12, true);
    const odd = (oddBytes(a) | oddBytes(b) | oddBytes(c) | oddBytes(d)) & 0x80808080;
    if (odd !== 0 && (holdsStop(a) || holdsStop(b) || holdsStop(c) || holdsStop(d))) break;
    const found = zeros(a ^ pattern) + zeros(b ^ pattern) + zeros(c ^ pattern) + zeros(d ^ pattern);
    // Stored each time: code after the loop would have the engine compile it again for every line.
    tally.count = count = (count + sumOfBytes(found)) | 0;
    tally.end = at = at + 16;
  }
}

/** Counts where a run of spaces and tabs ends. The byte before the first is of such a run. */
export function tallyWords(text: DataView, tally: Tally): void {
  const last = text.byteLength - 4;
  for (let before = 1; tally.end <= last; tally.end += 4) {
    const word = text.getInt32(tally.end, true);
    if (holdsStop(word)) return;
    const blanks = zeros(word ^ 0x20202020) | zeros(word ^ 0x09090909);
    tally.count += sumOfBytes(((blanks << 8) | before) & ~blanks);
    before = blanks >>> 24;
  }
}
