import { addLine, fillDot, markTrip, type Paint } from '../page/canvas.js';
import { evenSample } from '../page/sample.js';
import { colour, gradient } from '../page/theme.js';
import type { Flight } from './job.js';
import { HALF_WIDTH } from './shapes.js';

export interface Scene {
  sources: number[][];
  targets: number[][];
  /** Absent until it is solved. */
  flight?: Flight;
}

/** Gives the picture of a scene when a share `progress` of every trip is flown. */
export type Film = (progress: number) => Paint;

/** Points are coloured by where they start, which shows how much a flight mixes them. */
const HUES = 16;
const MARGIN = 18;
/** More would only cover each other, and hold up the frame. */
const MOST_TRAILS = 500;
const MOST_TARGETS = 1500;

export function filmOf({ sources, targets, flight }: Scene): Film {
  const [span, targetSpan] = [sources, targets].map((points) =>
    points.reduce((most, [x]) => Math.max(most, Math.abs(x)), 0),
  );
  const reach = Math.min(HALF_WIDTH, Math.max(1, span, targetSpan));
  const trips = sources.map((start, source) => ({
    start,
    end: flight ? targets[flight.targetOf[source]] : start,
    hue: Math.round(((start[0] / span + 1) / 2) * (HUES - 1)),
  }));
  type Trip = (typeof trips)[number];
  const byHue = (some: Trip[]): Trip[][] =>
    Array.from({ length: HUES }, (_, hue) => some.filter((trip) => trip.hue === hue));
  const [dots, trails] = [trips, evenSample(trips, MOST_TRAILS)].map(byHue);
  const drawnTargets = evenSample(targets, MOST_TARGETS);

  return (progress) => (context, width, height) => {
    const scale = Math.min((width / 2 - MARGIN) / reach, height / 2 - MARGIN);
    const xOf = ({ start, end }: Trip, share: number): number =>
      width / 2 + scale * (start[0] + share * (end[0] - start[0]));
    const yOf = ({ start, end }: Trip, share: number): number =>
      height / 2 - scale * (start[1] + share * (end[1] - start[1]));
    const radius = Math.min(5, Math.max(0.6, (0.34 * scale) / Math.sqrt(trips.length)));

    context.fillStyle = colour('line');
    for (const [x, y] of drawnTargets) {
      fillDot(context, width / 2 + scale * x, height / 2 - scale * y, 0.6 * Math.max(1.5, radius));
    }
    const hues = gradient(['series-1', 'series-2', 'series-3'], HUES).map((rgb) => rgb.join(' '));
    hues.forEach((channels, hue) => {
      context.strokeStyle = `rgb(${channels} / 0.2)`;
      for (const trip of trails[hue]) {
        context.beginPath();
        addLine(context, xOf(trip, 0), yOf(trip, 0), xOf(trip, progress), yOf(trip, progress));
        context.stroke();
      }
    });
    hues.forEach((channels, hue) => {
      context.fillStyle = `rgb(${channels})`;
      for (const trip of dots[hue])
        fillDot(context, xOf(trip, progress), yOf(trip, progress), radius);
    });

    if (!flight) return;
    const longest = trips[flight.longest];
    const placeAt = (share: number): [number, number] => [xOf(longest, share), yOf(longest, share)];
    markTrip(context, placeAt(0), placeAt(1), placeAt(progress));
  };
}
