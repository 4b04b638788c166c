import { make } from './dom.js';

type Cell = string | number | boolean;

/** The first record's keys make the header. Text is quoted, and kept from starting a formula. */
export function toCsv(records: Record<string, Cell>[]): string {
  const write = (cell: Cell): string =>
    typeof cell === 'string'
      ? `"${cell.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`
      : String(cell);
  const rows = [Object.keys(records[0]), ...records.map((record) => Object.values(record))];
  return rows.map((row) => `${row.map(write).join(',')}\r\n`).join('');
}

export function downloadCsv(fileName: string, text: string): void {
  // Without a byte-order mark, Excel does not read the file as UTF-8.
  const parts = [/[^\t\r\n -~]/.test(text) ? '\uFEFF' : '', text];
  const href = URL.createObjectURL(new Blob(parts, { type: 'text/csv;charset=utf-8' }));
  make('a', { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
