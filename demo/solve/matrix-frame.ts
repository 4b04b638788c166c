import { colour, font } from '../page/theme.js';
import type { Answer } from './job.js';

/** Where a matrix lies on its canvas, beside and under its labels. */
export interface Frame {
  rows: number;
  cols: number;
  left: number;
  top: number;
  width: number;
  height: number;
  cellWidth: number;
  cellHeight: number;
  /** Whether the column labels run upwards, being wider than a cell. */
  isTurned: boolean;
}

const MOST_LABELS = 20;
const LONGEST_LABEL = 72;
const GAP = 7;
const LINE = 13;

type Context = CanvasRenderingContext2D;

const drawable = (labels: readonly string[] = []): readonly string[] =>
  labels.length <= MOST_LABELS ? labels : [];

export function frameOf(context: Context, answer: Answer, across: number, down: number): Frame {
  const [rows, cols] = [answer.solution.rowToCol.length, answer.solution.colToRow.length];
  context.font = font(12, 500);
  const roomFor = (labels?: readonly string[]): number =>
    Math.max(0, ...drawable(labels).map((text) => widthOf(context, shorten(context, text)) + GAP));
  const left = Math.ceil(roomFor(answer.labels.rowLabels));
  const colRoom = Math.ceil(roomFor(answer.labels.colLabels));
  const isTurned = colRoom > (across - left) / cols;
  const top = isTurned ? colRoom : colRoom && LINE + GAP;
  const [width, height] = [across - left, down - top];
  const [cellWidth, cellHeight] = [width / cols, height / rows];
  return { rows, cols, left, top, width, height, cellWidth, cellHeight, isTurned };
}

export function drawLabels(context: Context, { labels }: Answer, frame: Frame): void {
  context.fillStyle = colour('muted');
  context.textBaseline = 'middle';
  context.textAlign = 'right';
  drawable(labels.rowLabels).forEach((text, row) => {
    const y = frame.top + (row + 0.5) * frame.cellHeight;
    context.fillText(shorten(context, text), frame.left - GAP, y);
  });
  context.textAlign = frame.isTurned ? 'left' : 'center';
  drawable(labels.colLabels).forEach((text, col) => {
    context.save();
    context.translate(frame.left + (col + 0.5) * frame.cellWidth, frame.top - GAP);
    if (frame.isTurned) context.rotate(-Math.PI / 2);
    context.fillText(shorten(context, text), 0, frame.isTurned ? 0 : -LINE / 3);
    context.restore();
  });
}

const widthOf = (context: Context, text: string): number => context.measureText(text).width;

export function shorten(context: Context, text: string): string {
  // No letter is narrower than a pixel, so a label is never measured at more length than this.
  const letters = [...text.slice(0, LONGEST_LABEL)];
  if (widthOf(context, letters.join('')) <= LONGEST_LABEL) return letters.join('');
  while (widthOf(context, `${letters.join('')}…`) > LONGEST_LABEL) letters.pop();
  return `${letters.join('')}…`;
}
