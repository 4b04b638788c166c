/** Seeded families of cost matrices, shared by the benchmark, the demo, the scripts and the tests. */

export type Draw = () => number;
/** Gives the cost of each cell. Cells must be asked for once each, row by row. */
export type Family = (
  rows: number,
  cols: number,
  draw: Draw,
) => (row: number, col: number) => number;

export interface Matrix<Data = Float32Array | Float64Array> {
  rows: number;
  cols: number;
  data: Data;
}

export interface PointSets {
  sources: Matrix<Float64Array>;
  targets: Matrix<Float64Array>;
}

/** Uniform draws from [0, 1), by Marsaglia's xorshift on 128 bits. */
export function seededDraw(seed: number): Draw {
  const state = Uint32Array.of(seed, 362436069, 521288629, 88675123);
  const draw = (): number => {
    const mixed = state[0] ^ (state[0] << 11);
    state[0] = state[1];
    state[1] = state[2];
    state[2] = state[3];
    state[3] ^= (state[3] >>> 19) ^ mixed ^ (mixed >>> 8);
    return state[3] / 2 ** 32;
  };
  // Neighbouring seeds need some rounds to drift apart.
  for (let round = 0; round < 64; round++) draw();
  return draw;
}

/** The numbers from 0 below `count`, in random order. */
export function shuffled(count: number, draw: Draw): Int32Array {
  const order = new Int32Array(count);
  for (let index = 0; index < count; index++) {
    const other = Math.floor(draw() * (index + 1));
    order[index] = order[other];
    order[other] = index;
  }
  return order;
}

/** `place` is called once a point, in order. */
export function pointSet(
  count: number,
  place: (index: number) => number[],
  dimensions = 2,
): Matrix<Float64Array> {
  const data = new Float64Array(count * dimensions);
  for (let index = 0; index < count; index++) data.set(place(index), index * dimensions);
  return { rows: count, cols: dimensions, data };
}

export const POINT_FAMILIES = {
  euclidean: (rows: number, cols: number, draw: Draw): PointSets => ({
    sources: pointSet(rows, () => [draw(), draw()]),
    targets: pointSet(cols, () => [draw(), draw()]),
  }),
  clustered(rows: number, cols: number, draw: Draw): PointSets {
    const centres = Array.from({ length: 8 }, () => [draw(), draw()]);
    const near = (share: number): number[] =>
      centres[Math.floor(8 * share)].map((x) => x + 0.05 * (draw() + draw() - 1));
    return {
      sources: pointSet(rows, () => near(draw())),
      targets: pointSet(cols, () => near(draw() ** 2)),
    };
  },
  shifted: (rows: number, cols: number, draw: Draw): PointSets => ({
    sources: pointSet(rows, () => [draw(), draw()]),
    targets: pointSet(cols, () => [draw() + 2, draw()]),
  }),
};

/** The family of distances between two sets of points in the plane. */
export function distancesOf(place: (rows: number, cols: number, draw: Draw) => PointSets): Family {
  return (rows, cols, draw) => {
    const { sources, targets } = place(rows, cols, draw);
    return (row, col) => {
      const across = sources.data[2 * row] - targets.data[2 * col];
      const up = sources.data[2 * row + 1] - targets.data[2 * col + 1];
      return Math.sqrt(across * across + up * up);
    };
  };
}

export const FAMILIES = {
  uniform: (_rows, _cols, draw) => draw,
  ties: (_rows, _cols, draw) => () => Math.floor(100 * draw()),
  euclidean: distancesOf(POINT_FAMILIES.euclidean),
  clustered: distancesOf(POINT_FAMILIES.clustered),
  shifted: distancesOf(POINT_FAMILIES.shifted),
  product(rows, cols, draw) {
    const [rowOrder, colOrder] = [shuffled(rows, draw), shuffled(cols, draw)];
    return (row, col) => (rowOrder[row] + 1) * (colOrder[col] + 1);
  },
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof FAMILIES;

export interface MatrixSpec {
  rows: number;
  cols?: number;
  seed?: number;
  float64?: boolean;
}

export function buildMatrix(family: Family, spec: MatrixSpec): Matrix {
  const { rows, cols = rows, seed = 1, float64 = false } = spec;
  const costOf = family(rows, cols, seededDraw(seed));
  const data = float64 ? new Float64Array(rows * cols) : new Float32Array(rows * cols);
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < cols; col++) data[row * cols + col] = costOf(row, col);
  }
  return { rows, cols, data };
}
