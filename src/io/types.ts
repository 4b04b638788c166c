import type { FlatCosts, RowCosts, SparseCosts } from '../base/types.js';

/** Each option overrides what would be inferred from the content. */
export interface ReadPointsOptions {
  /** `'matrix'` is a table in CSV, TSV or whitespace-separated text. */
  format?: 'matrix' | 'json' | 'npy' | 'mtx';
  /** Whether the table's first row holds names. */
  header?: boolean;
  /** Whether the table's first column holds names. */
  labels?: boolean;
  decimal?: '.' | ',';
  /** One character. A space stands for any run of spaces and tabs. */
  delimiter?: string;
  /** A name that `TextDecoder` knows, such as `'windows-1250'`. */
  encoding?: string;
  /** The number of lines above the table and its header. */
  skip?: number;
}

export interface ReadCostsOptions extends Omit<ReadPointsOptions, 'format'> {
  /** `'long'` is a table of source, target and cost; `'orlib'` is n, then n² numbers. */
  format?: ReadPointsOptions['format'] | 'long' | 'orlib';
  /** Which table of a routing service's JSON to take. */
  table?: 'durations' | 'distances';
  /** Takes each cost's absolute value. */
  absolute?: boolean;
  /** Forbids pairing a row with the column of the same place. */
  forbidDiagonal?: boolean;
  /**
   * The `maximize` that you will solve with. Given either way, a dense matrix is always in the flat
   * form, with the infinity that forbids a pair in that direction.
   */
  maximize?: boolean;
}

export interface CostsFile {
  costs: FlatCosts | SparseCosts | RowCosts;
  rowLabels?: string[];
  colLabels?: string[];
  /** What was inferred, in sentences to show to the user. */
  notes: string[];
}

export interface PointsFile {
  /** One point a row. */
  points: FlatCosts;
  labels?: string[];
  /** What was inferred, in sentences to show to the user. */
  notes: string[];
}
