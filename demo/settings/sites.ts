/** The sites on the map, as they stand in the URL. */
import type { Field } from './fields.js';

export interface Site {
  x: number;
  y: number;
  room: number;
}

/** In kilometres. */
export const MAP = { width: 100, height: 70 };
export const SITE_NAMES = [...'ABCDE'];
export const MOST_CLIENTS = 5000;

function parseSite(text: string): Site | undefined {
  const parts = /^(\d+(?:\.\d+)?),(\d+(?:\.\d+)?),(\d+)$/.exec(text) ?? [];
  const [, x, y, room] = parts.map(Number);
  return x <= MAP.width && y <= MAP.height && room <= MOST_CLIENTS ? { x, y, room } : undefined;
}

export const SITES: Field<readonly Site[]> = {
  name: 'sites',
  initial: [
    { x: 16, y: 20, room: 90 },
    { x: 50, y: 16, room: 90 },
    { x: 86, y: 20, room: 90 },
    { x: 24, y: 54, room: 90 },
    { x: 78, y: 54, room: 90 },
  ],
  expected: `the x, y and room of ${SITE_NAMES.length} sites, as in 20,35.5,90;…`,
  parse(text) {
    const sites = text.split(';').map(parseSite);
    const isWhole = sites.length === SITE_NAMES.length;
    return isWhole && sites.every((site) => site !== undefined) ? sites : undefined;
  },
  write: (sites) => sites.map(({ x, y, room }) => `${x},${y},${room}`).join(';'),
};
