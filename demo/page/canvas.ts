import { colour, onThemeChange } from './theme.js';

export type Paint = (context: CanvasRenderingContext2D, width: number, height: number) => void;

/** A canvas that stays sharp, and repaints when its size or the theme changes. */
export class Surface {
  readonly canvas: HTMLCanvasElement;
  private paint: Paint | undefined;

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
    new ResizeObserver(() => this.repaint()).observe(canvas);
    onThemeChange(() => this.repaint());
  }

  /** `paint` works in CSS pixels. */
  show(paint: Paint | undefined): void {
    this.paint = paint;
    this.repaint();
  }

  private repaint(): void {
    const { canvas } = this;
    const { clientWidth, clientHeight } = canvas;
    const context = canvas.getContext('2d');
    if (!context || clientWidth === 0) return;
    canvas.width = Math.round(clientWidth * devicePixelRatio);
    canvas.height = Math.round(clientHeight * devicePixelRatio);
    context.scale(canvas.width / clientWidth, canvas.height / clientHeight);
    this.paint?.(context, clientWidth, clientHeight);
  }
}

/** Adds a circle to the current path. */
export function addCircle(path: CanvasPath, x: number, y: number, radius: number): void {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, 2 * Math.PI);
}

export function addLine(path: CanvasPath, x0: number, y0: number, x1: number, y1: number): void {
  path.moveTo(x0, y0);
  path.lineTo(x1, y1);
}

/** Under this radius nobody can tell a square from a circle, and a square is far quicker. */
const LEAST_ROUND_RADIUS = 1.6;

export function fillDot(
  context: CanvasRenderingContext2D,
  x: number,
  y: number,
  radius: number,
): void {
  if (radius < LEAST_ROUND_RADIUS)
    return context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
}

/** Marks the longest trip, with a dot at the place of whoever makes it. */
export function markTrip(
  context: CanvasRenderingContext2D,
  start: [number, number],
  end: [number, number],
  place = start,
): void {
  const trip = new Path2D();
  addLine(trip, ...start, ...end);
  addCircle(trip, ...start, 2);
  addCircle(trip, ...end, 2);
  addCircle(trip, ...place, 5);
  context.lineWidth = 7;
  context.strokeStyle = colour('card');
  context.stroke(trip);
  context.lineWidth = 2.5;
  context.strokeStyle = context.fillStyle = colour('hot');
  context.stroke(trip);
  context.fill(trip);
}
