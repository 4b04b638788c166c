/* A workbook holds dates and durations as numbers of days. Only a cell's format tells them apart. */
import type { Value } from '../sources/source.js';
import type { Archive } from './archive.js';

export type Format = (value: number) => Value;

const SECONDS_A_DAY = 86_400;
const BUILT_IN_DATES = [14, 15, 16, 17, 22];
const BUILT_IN_TIMES = [18, 19, 20, 21, 45, 46, 47];

/** To the millisecond, which is all that a spreadsheet keeps. */
function asClock(days: number): Value {
  const ms = Math.round(days * SECONDS_A_DAY * 1000);
  if (ms < 0) return ms / 1000;
  const part = (value: number, digits: number): string =>
    String(Math.floor(value)).padStart(digits, '0');
  const fraction = ms % 1000 ? `.${part(ms % 1000, 3)}` : '';
  return `${part(ms / 3_600_000, 1)}:${part((ms / 60_000) % 60, 2)}:${part((ms / 1000) % 60, 2)}${fraction}`;
}

function asDate(days: number, startsIn1904: boolean): Value {
  const start = startsIn1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const date = new Date(start + 1000 * Math.round(days * SECONDS_A_DAY));
  return date.toJSON()?.replace(/(?:T00:00:00)?\.000Z$/, '') ?? days;
}

/** For each style, how to show a number that is no plain one. */
export function readFormats(
  archive: Archive,
  path: string,
  startsIn1904: boolean,
): (Format | undefined)[] {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let list = '';
  archive.walk(path, {
    open(tag, { numFmtId, formatCode = '' }) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(tag)) list = tag;
      if (tag === 'numFmt' && list === 'numFmts') codes.set(Number(numFmtId), formatCode);
      if (tag === 'xf' && list === 'cellXfs') ids.push(Number(numFmtId));
    },
  });
  return ids.map((id) => {
    // Without literal text, colours and locales.
    const code = codes
      .get(id)
      ?.slice(0, 255)
      .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
    const isTime =
      code === undefined ? BUILT_IN_TIMES.includes(id) : /[hs]|\[m/i.test(code) && !/y/i.test(code);
    const isDate = code === undefined ? BUILT_IN_DATES.includes(id) : /[dmy]/i.test(code);
    return isTime ? asClock : isDate ? (days) => asDate(days, startsIn1904) : undefined;
  });
}
