/* Problems by name, so that another process or a page can build the same ones. */
import type { PointCosts } from 'lbap';
import {
  buildMatrix,
  FAMILIES,
  POINT_FAMILIES,
  seededDraw,
  type Family,
  type Matrix,
  type MatrixSpec,
  type PointSets,
} from './families.js';
import { HARD_FAMILIES } from './hard-families.js';
import { SCENES, type SceneName } from './scenes.js';

const ALL_FAMILIES: Record<string, Family> = { ...FAMILIES, ...HARD_FAMILIES };

export const matrixOf = (family: string, spec: MatrixSpec): Matrix =>
  buildMatrix(ALL_FAMILIES[family], spec);

export const pointsOf = (family: string, count: number): PointSets =>
  POINT_FAMILIES[family as keyof typeof POINT_FAMILIES](count, count, seededDraw(1));

/** A scene as a formation is solved: by squared distance. */
export const sceneOf = (
  scene: string,
  rows: number,
  cols = rows,
  seed = 1,
): PointSets & PointCosts => ({
  ...SCENES[scene as SceneName](rows, cols, seededDraw(seed)),
  metric: 'sqeuclidean',
});

export const toRows = ({ rows, cols, data }: Matrix): number[][] =>
  Array.from({ length: rows }, (_, row) => Array.from(data.subarray(row * cols, (row + 1) * cols)));
