/* Work that runs in a process of its own, so that it can be stopped and its memory measured. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SolveOptions } from 'lbap';
import type { Matrix } from '../problems/families.js';
import type { Footprint, JOBS, Recipe } from './jobs.js';
import type { Outcome, TimedOut } from './report.js';
import type { Settings } from './settings.js';
import { summarize } from './timing.js';

class TimeoutError extends Error {}

/** Runs a command, and returns the JSON that it prints. */
function runForJson<Result>([command, ...args]: string[], timeout?: number): Result {
  const stdio = ['ignore', 'pipe', 'inherit'] as const;
  const { error, status, stdout } = spawnSync(command, args, { stdio: [...stdio], timeout });
  if ((error as NodeJS.ErrnoException)?.code === 'ETIMEDOUT') throw new TimeoutError();
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? `status ${status}`}`);
  return JSON.parse(stdout.toString());
}

async function unlessTimedOut(overMs: number, run: () => Promise<Outcome>): Promise<Outcome> {
  try {
    return await run();
  } catch (error) {
    if (error instanceof TimeoutError) return { overMs };
    throw error;
  }
}

export function nodeCommand(script: string): string[] {
  return [process.execPath, ...process.execArgv, fileURLToPath(new URL(script, import.meta.url))];
}

type Jobs = typeof JOBS;

export function runJob<Name extends keyof Jobs>(
  name: Name,
  args: Parameters<Jobs[Name]>,
  timeout?: number,
): Awaited<ReturnType<Jobs[Name]>> {
  return runForJson([...nodeCommand('jobs.ts'), name, JSON.stringify(args)], timeout);
}

export const named = (builder: string, ...args: unknown[]): Recipe => ({
  module: 'named',
  builder,
  args,
});

/** One solve in a new process, which is stopped at the time-out. `dist` picks another build. */
export function solveApart(
  recipe: Recipe,
  { options, dist, timeoutMs }: { options?: SolveOptions; dist?: string; timeoutMs: number },
): Footprint | TimedOut {
  try {
    return runJob('footprint', [recipe, options, dist], timeoutMs);
  } catch (error) {
    if (error instanceof TimeoutError) return { overMs: timeoutMs };
    throw error;
  }
}

const peerOutcomes = new Map<string, Outcome[]>();

/** Times each peer on a square float32 matrix, once a name, and checks that it finds `optimum`. */
export async function timePeers(
  { name, matrix, optimum }: { name: string; matrix: Matrix; optimum: number },
  { peers, timeoutMs }: Settings,
): Promise<Outcome[]> {
  const outcomes = peerOutcomes.get(name) ?? [];
  if (outcomes.length === peers.length) return outcomes;
  const folder = mkdtempSync(join(tmpdir(), 'lbap-bench-'));
  try {
    const file = join(folder, 'costs.f32');
    writeFileSync(file, matrix.data);
    for (const peer of peers) {
      const run = (): number => {
        const command = [...peer.command, file, String(matrix.rows)];
        const { value, ms } = runForJson<{ value: number; ms: number }>(command, timeoutMs);
        if (value !== optimum)
          console.error(`${peer.name} gives ${value} on ${name}, not ${optimum}.`);
        return ms;
      };
      outcomes.push(await unlessTimedOut(timeoutMs, () => summarize(run)));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  peerOutcomes.set(name, outcomes);
  return outcomes;
}
