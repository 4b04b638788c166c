/** Many clients, and few sites that each take many of them. */
import type { PointCosts } from 'lbap';
import { POINT_FAMILIES, pointSet, seededDraw, type PointSets } from './families.js';
import type { Scene } from './scenes.js';

export const SITE_LAYOUTS = {
  ...POINT_FAMILIES,
  /** The clients crowd towards one corner, and the sites do not. */
  crowded: (clients, sites, draw) => ({
    sources: pointSet(clients, () => [draw() ** 2, draw() ** 2]),
    targets: pointSet(sites, () => [draw(), draw()]),
  }),
} satisfies Record<string, Scene>;

export const sitesOf = (
  layout: keyof typeof SITE_LAYOUTS,
  clients: number,
  sites: number,
  seed = 1,
): PointSets & PointCosts => SITE_LAYOUTS[layout](clients, sites, seededDraw(seed));
