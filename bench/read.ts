/* The floor under any exact solver: one SIMD read of the costs, where they lie. */
import compiler from 'assemblyscript/asc';
import type { Matrix } from '../problems/families.js';

const PAGE_BYTES = 2 ** 16;
const LEAST_COST = `
export function least(bytes: usize): f32 {
  let first = f32x4.splat(Infinity);
  let second = first;
  for (let at: usize = 0; at < bytes; at += 64) {
    first = f32x4.pmin(first, f32x4.pmin(v128.load(at), v128.load(at, 16)));
    second = f32x4.pmin(second, f32x4.pmin(v128.load(at, 32), v128.load(at, 48)));
  }
  return f32x4.extract_lane(f32x4.pmin(first, second), 0);
}`;

let compiled: WebAssembly.Module | undefined;

async function compile(): Promise<WebAssembly.Module> {
  const options = { optimizeLevel: 3, runtime: 'stub', enable: ['simd'], importMemory: true };
  const { error, binary } = await compiler.compileString(LEAST_COST, options);
  if (error || !binary) throw error;
  return new WebAssembly.Module(new Uint8Array(binary));
}

/** Copies the matrix into WebAssembly's memory, and returns a function that reads it there. */
export async function simdReader({ data }: Matrix): Promise<() => number> {
  compiled ??= await compile();
  const memory = new WebAssembly.Memory({ initial: Math.ceil(data.byteLength / PAGE_BYTES) });
  new Uint8Array(memory.buffer).set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return () => (exports.least as (bytes: number) => number)(data.byteLength);
}
