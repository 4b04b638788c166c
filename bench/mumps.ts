/* The bottleneck matchers of MUMPS, through mumps.c, where a C compiler and the library are there. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Matrix } from '../problems/families.js';
import type { Outcome } from './report.js';

const SOURCE = fileURLToPath(new URL('mumps.c', import.meta.url));
const DRIVER = fileURLToPath(new URL('../node_modules/.cache/lbap-bench/mumps', import.meta.url));
/** Where the method of paths is the faster, it mostly ends within this time. */
const FIRST_LIMIT_MS = 300;

let isBuilt: boolean | undefined;

/** Builds the driver once, and says so if it cannot. */
export function hasMumps(): boolean {
  if (isBuilt !== undefined) return isBuilt;
  mkdirSync(dirname(DRIVER), { recursive: true });
  isBuilt = spawnSync('cc', ['-O2', SOURCE, '-ldmumps_seq', '-o', DRIVER]).status === 0;
  if (!isBuilt) console.log("\nMUMPS is left out: it needs cc and Debian's libmumps-seq-dev.");
  return isBuilt;
}

/** The faster method on a square float32 matrix. The other is stopped once it has taken as long. */
export function timeMumps(matrix: Matrix, optimum: number, timeoutMs: number): Outcome {
  const folder = mkdtempSync(join(tmpdir(), 'lbap-bench-'));
  const file = join(folder, 'costs.f32');
  const run = (method: string, limitMs: number): number => {
    const args = [method, file, String(matrix.rows), String(Math.ceil(limitMs))];
    const printed = execFileSync(DRIVER, args, { encoding: 'utf8' });
    if (!printed) return Infinity;
    const { value, ms } = JSON.parse(printed);
    if (value !== optimum) console.error(`MUMPS ${method} gives ${value}, not ${optimum}.`);
    return ms;
  };
  try {
    writeFileSync(file, matrix.data);
    let paths = run('paths', FIRST_LIMIT_MS);
    const threshold = run('threshold', Math.min(paths, timeoutMs));
    if (paths === Infinity && threshold > FIRST_LIMIT_MS) {
      paths = run('paths', Math.min(threshold, timeoutMs));
    }
    const ms = Math.min(paths, threshold);
    if (ms === Infinity) return { overMs: timeoutMs };
    const again = (): number => run(ms === paths ? 'paths' : 'threshold', timeoutMs);
    const times = ms > FIRST_LIMIT_MS ? [ms, ms, ms] : [ms, again(), again()];
    const [least, median, most] = times.sort((a, b) => a - b);
    return { median, least, most };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
