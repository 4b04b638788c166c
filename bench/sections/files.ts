/* The readers: time and peak memory for a large CSV file, and .npy against a plain copy. */
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readCosts } from 'lbap/io';
import { seededDraw, type Draw } from '../../problems/families.js';
import { megabytes, printRow, rounded, showRatio, showTime, startTable } from '../report.js';
import type { Settings } from '../settings.js';
import { measureInTurns } from '../timing.js';

const SIZE = 4096;
const RUNS = 3;
const NPY_HEADER_BYTES = 128;

const CELLS: Record<string, (draw: Draw) => string> = {
  'one digit': (draw) => String(Math.floor(10 * draw())),
  'whole numbers below 100': (draw) => String(Math.floor(100 * draw())),
  'two decimals': (draw) => (1000 * draw()).toFixed(2),
  'full precision': (draw) => String(draw()),
};

/** Runs in a process of its own, whose peak includes Node itself and the file's bytes. */
const LOAD = `
  import { createHash } from 'node:crypto';
  import { readFileSync } from 'node:fs';
  const { readCosts } = await import(process.argv[1]);
  const bytes = readFileSync(process.argv[2]);
  const start = performance.now();
  const { data } = readCosts(bytes).costs;
  const ms = performance.now() - start;
  // On Linux maxRSS starts from the parent's memory.
  const status = process.platform === 'linux' ? readFileSync('/proc/self/status', 'utf8') : '';
  const peak = 1024 * (/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
  console.log(JSON.stringify({ ms, peak, hash: createHash('sha1').update(data).digest('hex') }));
`;

interface Load {
  ms: number;
  peak: number;
  hash: string;
}

function writeCsv(path: string, cell: (draw: Draw) => string): void {
  const draw = seededDraw(1);
  const depots = Array.from({ length: SIZE }, (_, col) => `depot ${col}`);
  appendFileSync(path, `,${depots}\n`);
  for (let row = 0; row < SIZE; row++) {
    const cells = depots.map((_, col) => (col === row ? '' : cell(draw)));
    appendFileSync(path, `delivery van ${row},${cells}\n`);
  }
}

function load(module: string, path: string): Load {
  const args = ['--input-type=module', '-e', LOAD, module, path];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

function measureCsv(name: string, path: string, { baseline }: Settings): void {
  writeCsv(path, CELLS[name]);
  const modules = [import.meta.resolve('lbap/io'), ...(baseline ? [`${baseline.dist}io.js`] : [])];
  const turns = Array.from({ length: RUNS }, () => modules.map((module) => load(module, path)));
  if (new Set(turns.flat().map(({ hash }) => hash)).size > 1) {
    throw new Error(`The builds read "${name}" differently.`);
  }
  const builds = modules.map((_, build) => {
    const [least, median, most] = turns.map((turn) => turn[build].ms).sort((a, b) => a - b);
    return {
      time: { least, median, most },
      peak: Math.max(...turns.map((turn) => turn[build].peak)),
    };
  });
  const [own, other] = builds;
  printRow([
    name,
    megabytes(statSync(path).size),
    ...builds.flatMap(({ time, peak }) => [showTime(time), megabytes(peak)]),
    ...(other ? [showRatio([other.time], own.time)] : []),
  ]);
  rmSync(path);
}

function npyOf(data: Float32Array | Float64Array): Uint8Array {
  const descr = `<f${data.BYTES_PER_ELEMENT}`;
  const fields = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${SIZE}, ${SIZE}), }`;
  const start = `\x93NUMPY\x01\0${String.fromCharCode(NPY_HEADER_BYTES - 10)}\0`;
  const header = `${(start + fields).padEnd(NPY_HEADER_BYTES - 1)}\n`;
  return Buffer.concat([Buffer.from(header, 'latin1'), new Uint8Array(data.buffer)]);
}

async function measureNpy(Floats: typeof Float32Array | typeof Float64Array): Promise<void> {
  const data = new Floats(SIZE * SIZE).map(seededDraw(1));
  const bytes = npyOf(data);
  const { costs } = readCosts(bytes);
  if (!('data' in costs) || !data.every((cost, index) => costs.data[index] === cost)) {
    throw new Error('The .npy file was misread.');
  }
  const [read, copy] = await measureInTurns([() => readCosts(bytes), () => new Uint8Array(bytes)]);
  printRow([Floats.name, showTime(read), showTime(copy), rounded(read.median / copy.median)]);
}

export async function files(settings: Settings): Promise<void> {
  const { name } = settings.baseline ?? {};
  startTable(`Reading CSV, ${SIZE} × ${SIZE} with labels and an empty diagonal`, [
    ...['cells', 'file, MB', 'ms', 'peak, MB'],
    ...(name ? [`${name}, ms`, `${name}, peak, MB`, 'times as fast'] : []),
  ]);
  const folder = mkdtempSync(join(tmpdir(), 'lbap-bench-'));
  try {
    for (const cells of Object.keys(CELLS)) measureCsv(cells, join(folder, 'costs.csv'), settings);
  } finally {
    rmSync(folder, { recursive: true });
  }
  startTable(`Reading .npy, ${SIZE} × ${SIZE}`, ['type', 'ms', 'a copy, ms', 'times a copy']);
  await measureNpy(Float32Array);
  await measureNpy(Float64Array);
}
