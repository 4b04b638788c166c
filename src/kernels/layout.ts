import { OVERRUN_BYTES } from './routines.js';

const CACHE_LINE_BYTES = 64;

interface ArrayType<Array> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Array;
}

/** Places arrays one after another, so that their total is known before any memory is taken. */
export class Layout {
  bytes = 0;

  /** The room that an array of so many bytes takes up. */
  static bytesFor(bytes: number): number {
    return CACHE_LINE_BYTES * Math.ceil(bytes / CACHE_LINE_BYTES) + OVERRUN_BYTES;
  }

  /** Returns a function that makes the array, given the memory. */
  reserve<Array>(Type: ArrayType<Array>, length: number): (buffer: ArrayBuffer) => Array {
    const address = this.bytes;
    this.bytes += Layout.bytesFor(length * Type.BYTES_PER_ELEMENT);
    return (buffer) => new Type(buffer, address, length);
  }
}
