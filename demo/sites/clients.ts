import { seededDraw } from '../../problems/families.js';
import { MAP } from '../settings/sites.js';

export interface Spot {
  x: number;
  y: number;
}

const TOWNS = 7;
const TOWN_RADIUS = 11;
const SHARE_IN_TOWNS = 0.65;
const BORDER = 3;

/** Most live in towns of unequal size, and the rest anywhere. */
export function placeClients(count: number, seed: number): Spot[] {
  const draw = seededDraw(seed);
  const anywhere = (border: number): Spot => ({
    x: border + draw() * (MAP.width - 2 * border),
    y: border + draw() * (MAP.height - 2 * border),
  });
  const towns = Array.from({ length: TOWNS }, () => anywhere(BORDER + TOWN_RADIUS));
  return Array.from({ length: count }, () => {
    if (draw() > SHARE_IN_TOWNS) return anywhere(BORDER);
    const { x, y } = towns[Math.floor(TOWNS * draw() ** 1.5)];
    const [radius, angle] = [TOWN_RADIUS * draw() ** 0.8, 2 * Math.PI * draw()];
    return { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
  });
}
