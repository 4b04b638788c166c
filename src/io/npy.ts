import { describe } from '../base/describe.js';
import { InvalidCostsError } from '../base/errors.js';
import { checkDenseLimits } from '../base/limits.js';
import type { NumberArray } from '../base/types.js';
import { startsWith } from './encoding.js';
import { DTYPES } from './npy-dtypes.js';
import type { Parsed } from './parsed.js';
import { counted } from './reading.js';

const MAGIC = '\x93NUMPY';
const LONGEST_HEADER = 2 ** 16;
/** A square of this side stays in the cache while it is transposed. */
const TILE = 32;

export const isNpy = (bytes: Uint8Array): boolean => startsWith(bytes, MAGIC);

export function readNpy(bytes: Uint8Array): Parsed {
  const { header, body } = splitFile(bytes);
  const { size, convert, isBigEndian } = readDtype(header);
  const [rows, cols] = readShape(header);
  const isFortran = field(header, 'fortran_order', 'True|False') === 'True';
  const needed = rows * cols * size;
  if (body.length !== needed) {
    throw new InvalidCostsError(
      `The .npy file has ${counted(body.length, 'byte')} of data, but ${rows} × ${cols} takes ` +
        `${needed.toLocaleString('en-US')}. ` +
        (body.length < needed ? 'It is cut short.' : 'Save one array to a file.'),
    );
  }

  // A copy is aligned, and can be changed.
  const littleEndian = new Uint8Array(body);
  if (isBigEndian) reverseEach(littleEndian, size);
  const data = convert(littleEndian.buffer, (index) => {
    const row = isFortran ? index % rows : Math.floor(index / cols);
    const col = isFortran ? Math.floor(index / rows) : index % cols;
    return new InvalidCostsError(
      `The number at row ${row}, col ${col} has no exact float64 value. If rounding will do, ` +
        `save the array with astype(float).`,
      { row, col },
    );
  });
  return { costs: { rows, cols, data: isFortran ? toRowMajor(data, rows, cols) : data } };
}

function splitFile(bytes: Uint8Array): { header: string; body: Uint8Array } {
  if (!isNpy(bytes)) throw new InvalidCostsError('The file does not start as a .npy file does.');
  const version = bytes[MAGIC.length];
  if (version < 1 || version > 3) {
    throw new InvalidCostsError(`The .npy file has version ${version}; 1 to 3 can be read.`);
  }
  const lengthStart = MAGIC.length + 2;
  const start = lengthStart + (version === 1 ? 2 : 4);
  const length = bytes.subarray(lengthStart, start).reduceRight((sum, byte) => 256 * sum + byte, 0);
  if (start + length > bytes.length) {
    throw new InvalidCostsError('The .npy file is cut short inside its header.');
  }
  const header = new Uint8Array(bytes.subarray(start, start + Math.min(length, LONGEST_HEADER)));
  return { header: new TextDecoder().decode(header), body: bytes.subarray(start + length) };
}

/** The header is a Python dictionary of three fields. */
function field(header: string, name: string, pattern: string): string {
  const value = new RegExp(`['"]${name}['"]\\s*:\\s*(${pattern})`).exec(header)?.[1];
  if (value === undefined) throw new InvalidCostsError(`The .npy header has no readable ${name}.`);
  return value;
}

function readDtype(header: string): (typeof DTYPES)[string] & { isBigEndian: boolean } {
  const descr = field(header, 'descr', `['"][^'"]*['"]|\\[`);
  const [, order, code] = /^.([<>|=]?)([a-z]\d+).$/.exec(descr) ?? [];
  if (Object.hasOwn(DTYPES, code)) return { ...DTYPES[code], isBigEndian: order === '>' };
  const other = descr === '[' ? 'records' : `the dtype ${describe(descr.slice(1, -1))}`;
  throw new InvalidCostsError(
    `The .npy file holds ${code?.startsWith('c') ? 'complex numbers' : other}. Save an array of ` +
      `floats or integers.`,
  );
}

function readShape(header: string): number[] {
  const shape = (field(header, 'shape', '\\([\\d\\s,L]*\\)').match(/\d+/g) ?? []).map(Number);
  if (shape.length !== 2) {
    throw new InvalidCostsError(
      `The .npy file holds a ${shape.length}-D array of shape (${shape.slice(0, 8).join(', ')}). ` +
        `Save a 2-D array.`,
    );
  }
  checkDenseLimits(shape[0], shape[1]);
  return shape;
}

function reverseEach(bytes: Uint8Array<ArrayBuffer>, size: number): void {
  const view = new DataView(bytes.buffer);
  if (size === 2) {
    for (let at = 0; at < bytes.length; at += 2) view.setUint16(at, view.getUint16(at), true);
  } else if (size > 2) {
    for (let start = 0; start < bytes.length; start += size) {
      for (let low = start, high = start + size - 4; low <= high; low += 4, high -= 4) {
        const word = view.getInt32(low);
        view.setInt32(low, view.getInt32(high), true);
        view.setInt32(high, word, true);
      }
    }
  }
}

function toRowMajor(byCol: NumberArray, rows: number, cols: number): NumberArray {
  const byRow = new (byCol.constructor as new (length: number) => NumberArray)(byCol.length);
  for (let firstRow = 0; firstRow < rows; firstRow += TILE) {
    const endRow = Math.min(firstRow + TILE, rows);
    for (let firstCol = 0; firstCol < cols; firstCol += TILE) {
      const endCol = Math.min(firstCol + TILE, cols);
      for (let row = firstRow; row < endRow; row++) {
        for (let col = firstCol; col < endCol; col++) {
          byRow[row * cols + col] = byCol[col * rows + row];
        }
      }
    }
  }
  return byRow;
}
