import { randomBytes } from 'node:crypto';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InvalidCostsError, LimitError } from '../../src/index.js';
import { readPoints } from '../../src/io/index.js';
import { errorOf, read, shown } from './files.js';

const link = (id, type, target) =>
  `<Relationship Id="${id}" Type="http://x/${type}" Target="${target}"/>`;
const STYLES =
  '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/><numFmt numFmtId="165" formatCode="0.0 &quot;days&quot;"/></numFmts>' +
  '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="14"/></cellXfs></styleSheet>';

/** A cell is a number, a text, `null`, or XML from its attributes on. */
function sheetOf(rows, after = '') {
  const cellOf = (cell, place) => {
    if (cell === null) return '';
    const text = ` t="inlineStr"><is><t>${cell}</t></is>`;
    const rest = typeof cell === 'number' ? `><v>${cell}</v>` : cell.includes('>') ? cell : text;
    return `<c r="${place}"${rest}</c>`;
  };
  const xml = rows.map(
    (cells, row) =>
      `<row r="${row + 1}">${cells.map((cell, at) => cellOf(cell, 'ABCDEF'[at] + (row + 1))).join('')}</row>`,
  );
  return `<worksheet><sheetData>${xml.join('')}</sheetData>${after}</worksheet>`;
}

function workbook(sheets, strings = '') {
  const names = Object.keys(sheets);
  const tags = names.map(
    (name, at) =>
      `<x:sheet name="${name}" r:id="s${at}" state="${name === 'Secret' ? 'hidden' : 'visible'}"/>`,
  );
  const parts = {
    '_rels/.rels': `<R>${link('b', 'officeDocument', 'xl/book.xml')}</R>`,
    'xl/book.xml': `<x:workbook><x:sheets>${tags.join('')}</x:sheets></x:workbook>`,
    'xl/_rels/book.xml.rels': `<R>${names.map((_, at) => link(`s${at}`, 'worksheet', `${at % 2 ? '/xl/' : ''}s${at}.xml`)).join('')}</R>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': STYLES,
    ...Object.fromEntries(names.map((name, at) => [`xl/s${at}.xml`, sheets[name]])),
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))),
  );
}

const one = (rows, after?) => workbook({ Costs: sheetOf(rows, after) });

test('a table is found under a title, with shared strings, formulas and empty cells', () => {
  const strings = '<si><r><t>A </t></r><r><t>&amp; B</t></r><rPh><t>guide</t></rPh></si>';
  const rows = [
    [null, 'Times by van'],
    [],
    [null, null, ' t="s"><v>0</v>', ' t="str"><f>"C"</f><v>C</v>'],
    [null, null, 'min', 'min'],
    [null, 'x', '><f>1+0.234</f><v>1.234</v>', null],
    [null, 'y', ' t="e"><v>#N/A</v>', ' s="2"><v>8</v>'],
  ];
  expect(shown(read(workbook({ Costs: sheetOf(rows) }, strings)))).toBe(
    '1.234,/,8 | x,y | A & B,C',
  );
});

test('a time is its seconds, a date a label, and a merged id belongs to each of its rows', () => {
  const rows = [
    ['from', 'to', 'time'],
    ['a', ' s="3"><v>47484</v>', ' s="1"><v>0.00625</v>'],
    [null, 'y', ' s="1"><v>1.5</v>'],
    ['Total', null, ' s="1"><v>1.50625</v>'],
  ];
  const merged = '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>';
  expect(shown(read(one(rows, merged)))).toBe('540,129600 | a | 2030-01-01,y');
});

test('points are read as from any table', () => {
  const file = one([
    ['site', 'lat', 'lon', 'beds'],
    ['a', 2, 1, 7],
  ]);
  const { points, capacity } = readPoints(file, { geographic: true, capacityColumn: 'beds' });
  expect([...points.data, ...capacity]).toEqual([1, 2, 7]);
});

test('the sheet is the first that shows, or the one named or numbered', () => {
  const file = workbook({ Secret: sheetOf([[1]]), Times: sheetOf([[2]]), Km: sheetOf([[3]]) });
  expect(read(file)).toMatchObject({ rows: [[2]], notes: expect.stringContaining('"Km"') });
  for (const sheet of ['km', 3, '3']) expect(read(file, { sheet }).rows).toEqual([[3]]);
  const columns = ['Secret', 'Times', 'Km'];
  expect(errorOf(() => read(file, { sheet: 4 }))).toMatchObject({ option: 'sheet', columns });
});

test('a first sheet of notes is refused with the way to the others', () => {
  const file = workbook({
    About: sheetOf([['Made in March'], ['See overleaf']]),
    Km: sheetOf([[3]]),
  });
  expect(() => read(file)).toThrow(/no numbers.*sheet: 'Km'/);
});

test.each([
  [
    'Sheet "Costs", cell B2: "#REF!"',
    one([
      [1, 2],
      [3, ' t="e"><v>#REF!</v>'],
    ]),
  ],
  ['cell B1: this formula has no saved value', one([[1, '><f>A1</f><v></v>']])],
  ['The sheet is empty', one([])],
  ['damaged or cut short', one([[1]]).subarray(0, 200)],
  ['not well-formed', workbook({ Costs: '<!DOCTYPE w [<!ENTITY a "b">]><w>&a;</w>' })],
  ['an OpenDocument file', zipSync({ 'content.xml': strToU8('<a/>') })],
  ['Give its bytes', one([[1]]).toString()],
])('a workbook is refused with: %s', (cause, content) => {
  const error = errorOf(() => read(content));
  expect(error).toBeInstanceOf(InvalidCostsError);
  expect(error.message).toContain(cause);
});

test('what would unpack past the limit is refused by its declared size', () => {
  // Deflate packs about a thousand to one at best, so the part must be large to be believed.
  const file = one([[1]], `<!-- ${randomBytes(2 ** 19).toString('hex')} -->`);
  const sizeField = file.lastIndexOf('xl/s0.xml') - 22;
  file.writeUInt32LE(2 ** 28 + 1, sizeField);
  expect(() => read(file)).toThrow(LimitError);
  file.writeUInt32LE(20, sizeField);
  expect(() => read(file)).toThrow('damaged');
});

test('a few cells far apart do not become a vast table', () => {
  const rows = Array.from(
    { length: 3000 },
    (_, row) => `<row><c r="XFD${row + 1}"><v>1</v></c></row>`,
  );
  expect(() => read(workbook({ Costs: `<w>${rows.join('')}</w>` }))).toThrow(LimitError);
});
