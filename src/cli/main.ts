#!/usr/bin/env node
import { InfeasibleError, LbapError } from '../index.js';
import { run } from './run.js';
import { say } from './terminal.js';
import { UsageError } from './usage-error.js';

const SOLVED = 0;
const INFEASIBLE = 1;
const BAD_INPUT = 2;
const FAULT = 3;

function explain(error: unknown): number {
  if (error instanceof LbapError || error instanceof UsageError) {
    say(`lbap: ${error.message}`);
    return error instanceof InfeasibleError ? INFEASIBLE : BAD_INPUT;
  }
  say('lbap: an unexpected fault stopped the command.');
  String(error instanceof Error ? error.stack : error)
    .split('\n')
    .forEach((line) => say(line));
  return FAULT;
}

function write(stream: NodeJS.WriteStream, text: string): Promise<Error | null | undefined> {
  return new Promise((resolve) => stream.write(text, resolve));
}

async function print(output: string): Promise<number> {
  const error: NodeJS.ErrnoException | null | undefined = await write(process.stdout, output);
  // A reader that has seen enough, such as `head`, is no failure.
  if (!error || error.code === 'EPIPE') return SOLVED;
  throw new UsageError(`The output could not be written: ${error.message}`);
}

// Failed writes are handled where they are made. With no listener they would also end the process.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

const status = await run(process.argv.slice(2)).then(print).catch(explain);
await write(process.stderr, '');
// An open GPU would keep the process alive.
process.exit(status);
