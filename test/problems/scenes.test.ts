import { expect, test } from 'vitest';
import { sceneOf, toRows } from '../../problems/named.js';
import { SCENES } from '../../problems/scenes.js';

test.each(Object.keys(SCENES))('%s has the counts asked for, and follows its seed', (name) => {
  const { sources, targets } = sceneOf(name, 30, 40);
  expect([sources.rows, targets.rows, sources.cols]).toEqual([30, 40, targets.cols]);
  expect(sceneOf(name, 30, 40).targets).toEqual(targets);
  expect(sceneOf(name, 30, 40, 2).targets).not.toEqual(targets);
});

test('takeoff goes from the ground to a sphere, and morph from there to an upright grid', () => {
  const [takeoff, morph] = [sceneOf('takeoff', 4), sceneOf('morph', 4)];
  expect(toRows(takeoff.sources).map(String).sort()).toEqual([
    '-1,-1,0',
    '-1,1,0',
    '1,-1,0',
    '1,1,0',
  ]);
  for (const [x, y, z] of toRows(takeoff.targets)) expect(Math.hypot(x, y, z - 4)).toBeCloseTo(2);
  expect(toRows(morph.sources).sort()).toEqual(toRows(takeoff.targets).sort());
  expect(toRows(morph.targets).map(String).sort()).toEqual(['-1,0,2', '-1,0,4', '1,0,2', '1,0,4']);
});
