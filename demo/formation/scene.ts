import { addCircle, addLine, markTrip, type Paint } from '../page/canvas.js';
import { colour, gradient } from '../page/theme.js';
import type { Flight } from './job.js';
import { HALF_WIDTH } from './shapes.js';

export interface Scene {
  sources: number[][];
  targets: number[][];
  /** Absent until it is solved. */
  flight?: Flight;
}

/** Points are coloured by where they start, which shows how much a flight mixes them. */
const HUES = 16;
const MARGIN = 18;

/** Paints the scene when a share `progress` of every trip is flown. */
export function paintScene({ sources, targets, flight }: Scene, progress: number): Paint {
  return (context, width, height) => {
    const reach = Math.max(1, ...[...sources, ...targets].map(([x]) => Math.abs(x)));
    const scale = Math.min((width / 2 - MARGIN) / Math.min(reach, HALF_WIDTH), height / 2 - MARGIN);
    const onCanvas = ([x, y]: number[]): [number, number] => [
      width / 2 + scale * x,
      height / 2 - scale * y,
    ];
    const endOf = (source: number): number[] =>
      flight ? targets[flight.targetOf[source]] : sources[source];
    const placeOf = (source: number): [number, number] =>
      onCanvas(sources[source].map((from, axis) => from + progress * (endOf(source)[axis] - from)));
    const radius = Math.min(5, Math.max(1.1, (0.34 * scale) / Math.sqrt(sources.length)));

    context.beginPath();
    for (const point of targets) addCircle(context, ...onCanvas(point), 0.6 * radius);
    context.fillStyle = colour('line');
    context.fill();

    const dots = Array.from({ length: HUES }, () => new Path2D());
    const trails = Array.from({ length: HUES }, () => new Path2D());
    const span = Math.max(...sources.map(([x]) => Math.abs(x)));
    sources.forEach((point, source) => {
      const hue = Math.round(((point[0] / span + 1) / 2) * (HUES - 1));
      addCircle(dots[hue], ...placeOf(source), radius);
      addLine(trails[hue], ...onCanvas(point), ...placeOf(source));
    });
    const hues = gradient(['series-1', 'series-2', 'series-3'], HUES);
    hues.forEach((channels, hue) => {
      context.strokeStyle = `rgb(${channels.join(' ')} / ${Math.min(0.2, 0.07 * radius)})`;
      context.stroke(trails[hue]);
    });
    hues.forEach((channels, hue) => {
      context.fillStyle = `rgb(${channels.join(' ')})`;
      context.fill(dots[hue]);
    });

    if (!flight) return;
    const { longest } = flight;
    markTrip(context, onCanvas(sources[longest]), onCanvas(endOf(longest)), placeOf(longest));
  };
}
