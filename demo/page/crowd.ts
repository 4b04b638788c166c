import type { Certificate } from 'lbap';

/** Rows and columns that do not fit each other. Closed columns are left out. */
export interface Crowd {
  /** The side that must be used up, and whose lines here can only use the other side's. */
  needy: 'rows' | 'cols';
  rows: number[];
  cols: number[];
  /** The capacity of those columns. */
  room: number;
}

/** The lines of the smaller side outside a cover can only use the other side's lines in it. */
export function crowdOf(cover: Certificate, rowCount: number, capacity: readonly number[]): Crowd {
  const needy = rowCount <= sumOf(capacity) ? 'rows' : 'cols';
  const linesOf = (side: Crowd['needy'], count: number): number[] => {
    const covered = new Set(cover[side]);
    return [...Array(count).keys()].filter((line) => covered.has(line) !== (side === needy));
  };
  const cols = linesOf('cols', capacity.length).filter((col) => capacity[col] > 0);
  const room = sumOf(cols.map((col) => capacity[col]));
  return { needy, rows: linesOf('rows', rowCount), cols, room };
}

export const sumOf = (numbers: readonly number[]): number =>
  numbers.reduce((sum, number) => sum + number, 0);
