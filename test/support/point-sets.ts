import { seededDraw } from '../../problems/families.js';

export const METRICS = ['euclidean', 'sqeuclidean', 'manhattan', 'chebyshev'];

/** Ways to draw a coordinate that strain float32. */
export const LAYOUTS = {
  'a unit cube': (draw) => draw(),
  'millimetres apart, in the millions': (draw) => 6_378_137 + Math.floor(2000 * draw()) / 1000,
  'two such groups far apart': (draw) =>
    (draw() < 0.5 ? -4e6 : 5e6) + Math.floor(50 * draw()) / 1000,
  'a far outlier': (draw, point) => (point === 7 ? 1e15 : draw()),
  'an outlier past all of float32': (draw, point) => (point === 7 ? 1e150 : draw()),
  'a lattice': (draw) => 0.1 * Math.floor(7 * draw()),
  duplicates: (draw) => Math.floor(2 * draw()),
  'one place': () => 3,
  'squares that underflow': (draw) => 1e-161 * draw(),
  subnormals: (draw) => Number.MIN_VALUE * Math.floor(40 * draw()),
};

export function pointSets(layout, { rows, cols, dimensions, metric, seed = 1 }) {
  const draw = seededDraw(seed);
  const place = (count, firstPoint) =>
    Array.from({ length: count }, (_, point) =>
      Array.from({ length: dimensions }, () => layout(draw, firstPoint + point)),
    );
  return { sources: place(rows, 0), targets: place(cols, rows), metric };
}
