import { expect, test } from 'vitest';
import { seededDraw } from '../../bench/families.js';
import { randomBottleneckMoments, solveSync } from '../../src/index.js';
import { sumOf } from '../support/brute-force.js';

test('the moments agree with a simulation', () => {
  const [n, trials] = [384, 1500];
  const draw = seededDraw(2011);
  const data = new Float32Array(n * n);
  const optima = Array.from({ length: trials }, () => {
    for (let cell = 0; cell < data.length; cell++) data[cell] = draw();
    return solveSync({ rows: n, cols: n, data }).value;
  });
  const mean = sumOf(optima) / trials;
  const moment = (power) => sumOf(optima.map((value) => (value - mean) ** power)) / trials;
  const meanError = Math.sqrt(moment(2) / trials);
  const varianceError = Math.sqrt((moment(4) - moment(2) ** 2) / trials);

  // Three standard errors, plus the formulas' bias at this n: a minimum of n uniform costs is
  // 1 - exp(-x) for an exponential x, which shrinks the mean by mean / 2 and the variance by 2 mean.
  const predicted = randomBottleneckMoments(n);
  const meanTolerance = 3 * meanError + predicted.mean ** 2 / 2;
  const varianceTolerance = 3 * varianceError + 2 * predicted.mean * predicted.variance;
  expect(Math.abs(mean - predicted.mean)).toBeLessThan(meanTolerance);
  expect(Math.abs(moment(2) - predicted.variance)).toBeLessThan(varianceTolerance);
  // The tolerance is tight enough to refute the variance that is sometimes quoted.
  expect(Math.abs(moment(2) - 0.684 / n ** 2)).toBeGreaterThan(varianceTolerance);
});

test.each([0, 1.5, NaN, '8'])('n = %s is an error', (n) => {
  expect(() => randomBottleneckMoments(n)).toThrow(/whole number from 1/);
});
