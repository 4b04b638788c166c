import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { buildMatrix, distancesOf, type Matrix } from '../problems/families.js';

/** A TSPLIB file's points split into sources and targets in two ways, as square matrices. */
export function tsplibMatrices(file: string): [name: string, build: () => Matrix][] {
  const section = readFileSync(file, 'utf8').split('NODE_COORD_SECTION')[1];
  if (!section) throw new Error(`${file} has no NODE_COORD_SECTION.`);
  const points = [...section.matchAll(/^\s*\d+\s+(\S+)\s+(\S+)/gm)].map(([, x, y]) => [+x, +y]);
  const rows = points.length >> 1;
  const splits = {
    alternate: (index: number) => index % 2 === 0,
    halves: (index: number) => index < rows,
  };
  return Object.entries(splits).map(([split, isSource]) => {
    const side = (wanted: boolean): Matrix<Float64Array> => {
      const chosen = points.filter((_, index) => isSource(index) === wanted).slice(0, rows);
      return { rows, cols: 2, data: Float64Array.from(chosen.flat()) };
    };
    const family = distancesOf(() => ({ sources: side(true), targets: side(false) }));
    return [`${basename(file, '.tsp')} ${split}, n = ${rows}`, () => buildMatrix(family, { rows })];
  });
}
