import { expect, test } from 'vitest';
import { seededDraw } from '../../problems/families.js';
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
  const variance = sumOf(optima.map((value) => (value - mean) ** 2)) / (trials - 1);

  // Three standard errors of a Gumbel sample, whose kurtosis is 5.4, plus the distance from the
  // limit: at n = 256, 12,000 trials fall short of it by 0.9% in the mean and 8% in the variance.
  const predicted = randomBottleneckMoments(n);
  const meanTolerance = 3 * Math.sqrt(predicted.variance / trials) + 0.009 * predicted.mean;
  const varianceTolerance = (3 * Math.sqrt((5.4 - 1) / trials) + 0.08) * predicted.variance;
  expect(Math.abs(mean - predicted.mean)).toBeLessThan(meanTolerance);
  expect(Math.abs(variance - predicted.variance)).toBeLessThan(varianceTolerance);
  // The tolerance is tight enough to refute the variance that is sometimes quoted.
  expect(Math.abs(variance - 0.684 / n ** 2)).toBeGreaterThan(varianceTolerance);
});

test.each([0, 1.5, NaN, '8'])('n = %s is an error', (n) => {
  expect(() => randomBottleneckMoments(n)).toThrow(/whole number from 1/);
});
