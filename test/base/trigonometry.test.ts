import { expect, test } from 'vitest';
import { seededDraw } from '../../problems/families.js';
import { angleOf, cosine, sine } from '../../src/base/numeric/trigonometry.js';

test("the series are within a few last bits of the engine's functions", () => {
  const draw = seededDraw(1);
  const errorOf = (own, engines) => Math.abs(own / engines - 1) / Number.EPSILON;
  let worst = 0;
  for (let trial = 0; trial < 100_000; trial++) {
    const radians = (Math.PI / 4) * (2 * draw() - 1) ** (trial % 2 ? 1 : 9);
    const [y, x] = [draw() ** (1 + (trial % 5)), draw() ** (1 + (trial % 7))];
    worst = Math.max(
      worst,
      errorOf(sine(radians), Math.sin(radians)),
      errorOf(cosine(radians), Math.cos(radians)),
      errorOf(angleOf(y, x), Math.atan2(y, x)),
    );
  }
  expect(worst).toBeLessThan(3);
  expect([sine(0), cosine(0), angleOf(0, 2), angleOf(2, 0)]).toEqual([0, 1, 0, Math.PI / 2]);
});
