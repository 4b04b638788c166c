/** Inputs that hurt a tie-break: equal costs, equal lines, slack on either side, and stand-ins. */
import type { PointCosts, SparseCosts } from 'lbap';
import { pointSet, seededDraw, type Matrix, type PointSets } from './families.js';
import { sceneOf } from './named.js';

type Points = PointSets & PointCosts;

/** Moves each point by up to `reach` along each axis. */
function blur({ data }: Matrix, reach: number): void {
  const draw = seededDraw(2);
  for (let index = 0; index < data.length; index++) data[index] += reach * (2 * draw() - 1);
}

export const CLIFFS = {
  'a few more targets': (n) => sceneOf('takeoff', n, n + 10),
  'a few more sources': (n) => sceneOf('shifted', n + 10, n),
  'twice the targets': (n) => sceneOf('clustered', n, 2 * n),
  'city blocks': (n) => ({ ...sceneOf('lattice', n), metric: 'manhattan' }),
  "king's moves": (n) => ({ ...sceneOf('turned', n), metric: 'chebyshev' }),
  'plain distances': (n) => ({ ...sceneOf('takeoff', n), metric: 'euclidean' }),
  'depots as targets'(n) {
    const { sources, targets, metric } = sceneOf('depots', n);
    return { sources: targets, targets: sources, metric };
  },
  'blurred depots'(n) {
    const points = sceneOf('depots', n);
    blur(points.sources, 1e-3);
    return points;
  },
  'one line'(n) {
    const draw = seededDraw(1);
    const [sources, targets] = [0, 0.3].map((from) => pointSet(n, () => [from + draw(), 0]));
    return { sources, targets, metric: 'euclidean' };
  },
  'a far target'(n) {
    const points = sceneOf('shifted', n);
    points.targets.data.set([1e6, 1e6]);
    return points;
  },
} satisfies Record<string, (n: number) => Points>;

/** A scene or a cliff, by name. */
export const tieSceneOf = (name: string, n: number): Points =>
  name in CLIFFS ? CLIFFS[name as keyof typeof CLIFFS](n) : sceneOf(name, n);

const DISTANCES: Record<string, (differences: number[]) => number> = {
  sqeuclidean: (differences) => differences.reduce((total, x) => total + x * x, 0),
  euclidean: (differences) => Math.sqrt(DISTANCES.sqeuclidean(differences)),
  manhattan: (differences) => differences.reduce((total, x) => total + Math.abs(x), 0),
  chebyshev: (differences) => Math.max(...differences.map(Math.abs)),
};

export function distanceOf(points: Points, row: number, col: number): number {
  const { sources, targets, metric = 'euclidean' } = points;
  const differences: number[] = [];
  for (let axis = 0; axis < sources.cols; axis++) {
    differences.push(
      sources.data[row * sources.cols + axis] - targets.data[col * sources.cols + axis],
    );
  }
  return DISTANCES[metric](differences);
}

export function distancesBetween(points: Points): Matrix<Float64Array> {
  const [rows, cols] = [points.sources.rows, points.targets.rows];
  const data = new Float64Array(rows * cols);
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < cols; col++) data[row * cols + col] = distanceOf(points, row, col);
  }
  return { rows, cols, data };
}

/** Each row has a few random entries, so that some lines have none. `values` of them are distinct. */
export function looseSparseOf(
  rows: number,
  cols: number,
  perRow: number,
  values: number,
): SparseCosts {
  const draw = seededDraw(1);
  const [rowIndices, colIndices]: number[][] = [[], []];
  for (let row = 0; row < rows; row++) {
    for (const col of new Set(Array.from({ length: perRow }, () => Math.floor(cols * draw())))) {
      rowIndices.push(row);
      colIndices.push(col);
    }
  }
  return {
    rows,
    cols,
    rowIndices: Int32Array.from(rowIndices),
    colIndices: Int32Array.from(colIndices),
    values: Float64Array.from(rowIndices, () => Math.floor(values * draw())),
  };
}
