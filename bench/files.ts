/** Measures the readers: the peak memory of loading a large CSV, and .npy against a plain copy. */
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readCosts } from 'lbap/io';
import { seededDraw, type Draw } from '../problems/families.js';

const SIZE = 4096;
const REPEATS = 9;
const NPY_HEADER_BYTES = 128;

const CELLS: Record<string, (draw: Draw) => string> = {
  'one digit': (draw) => String(Math.floor(10 * draw())),
  'whole numbers below 100': (draw) => String(Math.floor(100 * draw())),
  'two decimals': (draw) => (1000 * draw()).toFixed(2),
  'full precision': (draw) => String(draw()),
};

/** Runs in a process of its own, whose peak includes Node itself and the file's bytes. */
const LOAD = `
  import { readFileSync } from 'node:fs';
  import { readCosts } from 'lbap/io';
  const start = performance.now();
  const { rows, cols } = readCosts(readFileSync(process.argv[1])).costs;
  const ms = performance.now() - start;
  console.log(JSON.stringify({ rows, cols, ms, peak: 1024 * process.resourceUsage().maxRSS }));
`;

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(0)} MB`;

function writeCsv(path: string, cell: (draw: Draw) => string): void {
  const draw = seededDraw(1);
  const depots = Array.from({ length: SIZE }, (_, col) => `depot ${col}`);
  appendFileSync(path, `,${depots}\n`);
  for (let row = 0; row < SIZE; row++) {
    const cells = depots.map((_, col) => (col === row ? '' : cell(draw)));
    appendFileSync(path, `delivery van ${row},${cells}\n`);
  }
}

function measureCsv(name: string, path: string): void {
  writeCsv(path, CELLS[name]);
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', LOAD, path], {
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    encoding: 'utf8',
  });
  const { rows, cols, ms, peak } = JSON.parse(output);
  if (rows !== SIZE || cols !== SIZE) throw new Error(`The CSV was read as ${rows} × ${cols}.`);
  const { size } = statSync(path);
  rmSync(path);
  console.log(
    `  ${name}: file ${megabytes(size)}, peak ${megabytes(peak)}, ` +
      `${(peak / size).toFixed(2)} times the file, ${(ms / 1000).toFixed(1)} s`,
  );
}

function npyOf(data: Float32Array | Float64Array): Uint8Array {
  const descr = `<f${data.BYTES_PER_ELEMENT}`;
  const fields = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${SIZE}, ${SIZE}), }`;
  const start = `\x93NUMPY\x01\0${String.fromCharCode(NPY_HEADER_BYTES - 10)}\0`;
  const header = `${(start + fields).padEnd(NPY_HEADER_BYTES - 1)}\n`;
  return Buffer.concat([Buffer.from(header, 'latin1'), new Uint8Array(data.buffer)]);
}

function timeOf(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

function measureNpy(Floats: typeof Float32Array | typeof Float64Array): void {
  const data = new Floats(SIZE * SIZE).map(seededDraw(1));
  const bytes = npyOf(data);
  const { costs } = readCosts(bytes);
  if (!('data' in costs) || !data.every((cost, index) => costs.data[index] === cost)) {
    throw new Error('The .npy file was misread.');
  }
  const runs = Array.from({ length: REPEATS }, () => [
    timeOf(() => readCosts(bytes)),
    timeOf(() => new Uint8Array(bytes)),
  ]);
  const [reads, copies] = [0, 1].map((kind) => runs.map((run) => run[kind]).sort((a, b) => a - b));
  const median = (times: number[]): number => times[REPEATS >> 1];
  const summary = (times: number[]): string =>
    `${median(times).toFixed(0)} ms (${times[0].toFixed(0)} to ${times[REPEATS - 1].toFixed(0)})`;
  console.log(
    `  ${Floats.name}: read ${summary(reads)}, copy ${summary(copies)}, ` +
      `${(median(reads) / median(copies)).toFixed(2)} times a copy`,
  );
}

console.log(`CSV, ${SIZE} × ${SIZE} with labels and an empty diagonal:`);
const folder = mkdtempSync(join(tmpdir(), 'lbap-bench-'));
try {
  for (const name of Object.keys(CELLS)) measureCsv(name, join(folder, 'costs.csv'));
} finally {
  rmSync(folder, { recursive: true });
}
console.log(`.npy, ${SIZE} × ${SIZE}, median of ${REPEATS}:`);
measureNpy(Float32Array);
measureNpy(Float64Array);
