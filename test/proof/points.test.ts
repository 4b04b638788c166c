import { expect, test } from 'vitest';
import { seededDraw } from '../../problems/families.js';
import { nextDown, nextUp } from '../../src/base/numeric/float.js';
import { LimitError, solveSync, verify } from '../../src/index.js';
import {
  matrixOfPoints,
  METRICS,
  PLACES,
  pointSets,
  SPATIAL_LAYOUTS,
} from '../support/point-sets.js';

const CASES = [
  ...Object.values(SPATIAL_LAYOUTS).map((layout, index) => [layout, METRICS[index % 4]]),
  ...Object.values(PLACES).map((layout) => [layout, 'haversine']),
].flatMap(([layout, metric]) =>
  [false, true].map((maximize) => ({
    points: pointSets(layout, { rows: 90, cols: 80, dimensions: 2, metric }),
    maximize,
  })),
);

test('a certificate that lacks one line is judged as on the matrix', () => {
  const draw = seededDraw(1);
  let rejections = 0;
  for (const { points, maximize } of CASES) {
    const matrix = matrixOfPoints(points);
    const solution = solveSync(matrix, { maximize });
    for (const side of ['rows', 'cols', 'rows', 'cols']) {
      const lines = [...solution.certificate[side]];
      lines.splice(Math.floor(draw() * lines.length), 1);
      const claim = { ...solution, certificate: { ...solution.certificate, [side]: lines } };
      const { ok } = verify(matrix, claim, { maximize });
      expect(verify(points, claim, { maximize }).ok).toBe(ok);
      rejections += Number(!ok);
    }
  }
  expect(rejections).toBeGreaterThan(CASES.length);
});

test('a partial answer is rejected if the limit lets in one more pair by a single bit', () => {
  for (const { points, maximize } of CASES) {
    const { value } = solveSync(points, { maximize });
    const options = { maximize, partial: true, costLimit: (maximize ? nextUp : nextDown)(value) };
    const solution = solveSync(points, options);
    expect(verify(points, solution, options)).toEqual({ ok: true });
    const { reason } = verify(points, solution, { ...options, costLimit: value });
    expect(reason).toMatch(/A larger assignment exists/);
  }
});

test('one pair in 10¹⁰ that is better by a single bit is found', () => {
  const count = 100_000;
  const line = (shift) => {
    const data = Float64Array.from({ length: count }, (_, point) => 4 * (point - 777) + shift);
    return { rows: count, cols: 1, data };
  };
  const points = { sources: line(0), targets: line(1) };
  const own = Int32Array.from({ length: count }, (_, point) => point);
  const [bottleneck, certificate] = [
    { row: 0, col: 0 },
    { rows: [], cols: [] },
  ];
  const claim = { value: 1, rowToCol: own, colToRow: own, size: count, bottleneck, certificate };
  expect(verify(points, claim)).toEqual({ ok: true });
  points.targets.data[777] = nextDown(1);
  expect(verify(points, claim).reason).toMatch(/Row 777, col 777 is better than 1/);
});

test('too many pairs in too many dimensions are refused', () => {
  const many = { rows: 1e5, cols: 9, data: new Uint8Array(9e5) };
  const claim = solveSync([[1]]);
  expect(() => verify({ sources: many, targets: many }, claim)).toThrow(LimitError);
});
