import { open } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { getSystemErrorMap } from 'node:util';
import { LbapError } from '../index.js';
import type { LabelledCosts } from '../io/pairs.js';
import { readCostsSpelling, readPointsSpelling } from '../io/read.js';
import type { StatusLine } from './status-line.js';
import { spellAsFlags, type Request } from './request.js';
import { say } from './terminal.js';
import { UsageError } from './usage-error.js';

/** Parsing does not pause, so a file of this size is announced before it starts. */
const SLOW_BYTES = 2 ** 22;
/** Node reads at most 2 GiB in one call. */
const BYTES_A_READ = 2 ** 30;

/** Reads the costs or the two sets of points, and prints what was inferred. */
export async function load(
  { input, readOptions }: Request,
  status: StatusLine,
): Promise<LabelledCosts> {
  async function readWith<File extends { notes: string[] }>(
    read: (spell: typeof spellAsFlags, bytes: Uint8Array, options: unknown) => File,
    path: string,
  ): Promise<File> {
    const name = path === '-' ? 'standard input' : path;
    const bytes = await readBytes(path, name);
    if (bytes.length >= SLOW_BYTES) status.show(`Reading ${Math.round(bytes.length / 1e6)} MB…`);
    let file: File;
    try {
      file = read(spellAsFlags, bytes, readOptions);
    } catch (error) {
      throw error instanceof LbapError ? new UsageError(`${name}: ${error.message}`) : error;
    } finally {
      status.clear();
    }
    for (const note of file.notes) say(`note: ${'file' in input ? '' : `${name}: `}${note}`);
    return file;
  }

  if ('file' in input) return readWith(readCostsSpelling, input.file);
  const sources = await readWith(readPointsSpelling, input.sources);
  const targets = await readWith(readPointsSpelling, input.targets);
  return {
    costs: { sources: sources.points, targets: targets.points, metric: input.metric },
    rowLabels: sources.labels,
    colLabels: targets.labels,
  };
}

async function readBytes(path: string, name: string): Promise<Uint8Array> {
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
