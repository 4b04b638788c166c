import { onThemeChange } from './theme.js';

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
