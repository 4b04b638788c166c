import { open } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { getSystemErrorMap } from 'node:util';
import { say } from './terminal.js';
import { UsageError } from './usage-error.js';

/** Node reads at most 2 GiB in one call. */
const BYTES_A_READ = 2 ** 30;

export async function readBytes(path: string, name: string): Promise<Uint8Array> {
  if (path === '-' && process.stdin.isTTY) say('Type or paste the table, then press Ctrl-D.');
  try {
    return await (path === '-' ? buffer(process.stdin) : readWholeFile(path));
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot read ${name}: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`);
  }
}

async function readWholeFile(path: string): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const stats = await file.stat();
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (stats.size <= BYTES_A_READ) return await file.readFile();
    const bytes = new Uint8Array(stats.size);
    let filled = 0;
    while (filled < bytes.length) {
      const part = bytes.subarray(filled, filled + BYTES_A_READ);
      const { bytesRead } = await file.read(part, 0, part.length, filled);
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return bytes.subarray(0, filled);
  } finally {
    await file.close();
  }
}
