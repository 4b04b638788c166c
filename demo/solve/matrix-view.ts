import { addCircle, addLine, Surface } from '../page/canvas.js';
import { make } from '../page/dom.js';
import { formatNumber } from '../page/format.js';
import { colour, font } from '../page/theme.js';
import type { MatrixAnswer } from './job.js';
import { drawLabels, frameOf, type Frame } from './matrix-frame.js';

/** A cell, by where its row and column are drawn. */
export interface Place {
  y: number;
  x: number;
}

export interface MatrixScene {
  answer: MatrixAnswer;
  /** Gives each pixel's red, green and blue. Called anew when the theme changes. */
  palette(): (pixel: number) => number[];
  pairs: Place[];
  bottleneck?: Place;
}

/** The least size of a cell, in pixels, that shows its cost, and that has a gap around it. */
const NUMBERED_CELL = 30;
const GAPPED_CELL = 6;

export function placeOf({ picture: { layout } }: MatrixAnswer, row: number, col: number): Place {
  return { y: layout.rows.placeOf[row], x: layout.cols.placeOf[col] };
}

export function assignedPlaces(answer: MatrixAnswer): Place[] {
  return answer.drawnPairs.map(({ row, col }) => placeOf(answer, row, col));
}

/** A matrix as coloured cells, with pairs marked on it. */
export class MatrixView {
  private readonly surface: Surface;
  private frame: Frame | undefined;

  constructor(canvas: HTMLCanvasElement) {
    this.surface = new Surface(canvas);
  }

  show(scene: MatrixScene): void {
    this.surface.show((context, width, height) => {
      const frame = (this.frame = frameOf(context, scene.answer, width, height));
      const colourOf = scene.palette();
      const isNumbered = Math.min(frame.cellWidth, frame.cellHeight) >= NUMBERED_CELL;
      drawLabels(context, scene.answer, frame);
      context.translate(frame.left, frame.top);
      drawCells(context, scene.answer, frame, colourOf);
      if (isNumbered) drawNumbers(context, scene.answer, frame, colourOf);
      (isNumbered ? outlinePairs : dotPairs)(context, scene, frame);
    });
  }

  /** The cell under a point of the canvas, if there is one. */
  placeAt(offsetX: number, offsetY: number): Place | undefined {
    if (!this.frame) return undefined;
    const { left, top, cellWidth, cellHeight, rows, cols } = this.frame;
    const [x, y] = [(offsetX - left) / cellWidth, (offsetY - top) / cellHeight].map(Math.floor);
    return x >= 0 && y >= 0 && x < cols && y < rows ? { x, y } : undefined;
  }
}

type Context = CanvasRenderingContext2D;
type ColourOf = ReturnType<MatrixScene['palette']>;

function drawCells(
  context: Context,
  { picture }: MatrixAnswer,
  frame: Frame,
  colourOf: ColourOf,
): void {
  const { width, height, cellWidth, cellHeight } = frame;
  const image = new ImageData(picture.width, picture.height);
  image.data.fill(255);
  for (let pixel = 0; pixel < picture.costs.length; pixel++) {
    image.data.set(colourOf(pixel), 4 * pixel);
  }
  const pixels = make('canvas', { width: picture.width, height: picture.height });
  pixels.getContext('2d')?.putImageData(image, 0, 0);
  context.imageSmoothingEnabled =
    Math.max(picture.width / width, picture.height / height) > devicePixelRatio;
  context.drawImage(pixels, 0, 0, width, height);

  const cell = Math.min(cellWidth, cellHeight);
  if (cell < GAPPED_CELL) return;
  context.beginPath();
  for (let x = 1; x < frame.cols; x++) addLine(context, x * cellWidth, 0, x * cellWidth, height);
  for (let y = 1; y < frame.rows; y++) addLine(context, 0, y * cellHeight, width, y * cellHeight);
  context.strokeStyle = colour('card');
  context.lineWidth = Math.min(3, cell / 18);
  context.stroke();
}

function drawNumbers(
  context: Context,
  { picture }: MatrixAnswer,
  frame: Frame,
  colourOf: ColourOf,
): void {
  const { cellWidth, cellHeight } = frame;
  context.font = font(Math.min(17, cellWidth / 3.6, cellHeight / 3), 500);
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  picture.costs.forEach((cost, pixel) => {
    const [red, green, blue] = colourOf(pixel);
    context.fillStyle = 0.3 * red + 0.59 * green + 0.11 * blue > 135 ? '#10151c' : '#ffffff';
    context.fillText(
      cost === Infinity ? '×' : fitNumber(context, picture.sign * cost, cellWidth - 14),
      ((pixel % picture.width) + 0.5) * cellWidth,
      (Math.floor(pixel / picture.width) + 0.5) * cellHeight,
      cellWidth - 10,
    );
  });
}

/** With as many digits as there is room for. */
function fitNumber(context: Context, value: number, room: number): string {
  const texts = [6, 5, 4, 3].map((digits) => formatNumber(value, digits));
  return texts.find((text) => context.measureText(text).width <= room) ?? formatNumber(value, 2);
}

function outlinePairs(context: Context, { pairs, bottleneck }: MatrixScene, frame: Frame): void {
  const { cellWidth, cellHeight } = frame;
  const inset = Math.min(cellWidth, cellHeight, 80) / 11;
  for (const { x, y } of pairs) {
    const box = new Path2D();
    const [width, height] = [cellWidth - 2 * inset, cellHeight - 2 * inset];
    box.roundRect(x * cellWidth + inset, y * cellHeight + inset, width, height, 2 * inset);
    const isBottleneck = x === bottleneck?.x && y === bottleneck.y;
    strokeWithHalo(context, box, isBottleneck ? 'hot' : 'mark', inset / 2);
  }
}

function dotPairs(context: Context, { pairs, bottleneck }: MatrixScene, frame: Frame): void {
  const { cellWidth, cellHeight } = frame;
  const centreOf = ({ x, y }: Place): [number, number] => [
    (x + 0.5) * cellWidth,
    (y + 0.5) * cellHeight,
  ];
  const radius = Math.max(0.3 * Math.min(cellWidth, cellHeight), pairs.length > 1500 ? 0.6 : 1.1);
  context.beginPath();
  for (const pair of pairs) addCircle(context, ...centreOf(pair), radius);
  context.strokeStyle = colour('mark-halo');
  context.lineWidth = Math.min(2.5, radius);
  context.stroke();
  context.fillStyle = colour('mark');
  context.fill();
  if (!bottleneck) return;

  const [x, y] = centreOf(bottleneck);
  const ring = Math.max(7, radius + 4);
  const sight = new Path2D();
  addCircle(sight, x, y, ring);
  addLine(sight, 0, y, Math.max(0, x - ring), y);
  addLine(sight, x, 0, x, Math.max(0, y - ring));
  strokeWithHalo(context, sight, 'hot', 2);
}

function strokeWithHalo(context: Context, path: Path2D, name: string, width: number): void {
  context.strokeStyle = colour(name === 'hot' ? 'card' : 'mark-halo');
  context.lineWidth = width + 2;
  context.stroke(path);
  context.strokeStyle = colour(name);
  context.lineWidth = width;
  context.stroke(path);
}
