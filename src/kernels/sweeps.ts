import type { CostedPairs } from '../base/pairs.js';
import type { Task } from '../base/task.js';
import type { BitGraph } from '../matching/bit-graph.js';
import type { Cover } from '../matching/cover.js';
import type { Band, Level, Minima, Partition, Range, Sieve } from './contract.js';
import type { Sample } from './sample.js';

export type BitLevel = Level<BitGraph>;

/** The part of the dense kernels that reads costs, and so differs between the back ends. */
export interface Sweeps {
  /** The most thresholds that one pass takes. */
  readonly mostLevels: number;
  /** Also checks the cells and writes the levels' bits. */
  findMinima(cover: Cover | undefined, levels: BitLevel[]): Task<Minima>;
  fillLevels(levels: BitLevel[]): Task;
  partitionSample(sample: Sample, range: Range, fractions: number[]): Task<Partition>;
  /** Writes the costs of a band whose pairs are listed. */
  fillBand(band: Band, above: BitLevel, below: BitLevel | undefined): Task;
  /** The band between two levels, if an earlier pass listed it on its way. */
  takeListedBand?(above: BitLevel, below: BitLevel | undefined): Band | undefined;
  gather(pairs: CostedPairs): Task;
  sieve(): Sieve;
  close?(): void;
}
