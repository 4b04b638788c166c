import { Surface, type Paint } from '../page/canvas.js';
import { find, make } from '../page/dom.js';
import { formatNumber, formatTime } from '../page/format.js';
import { colour } from '../page/theme.js';
import type { TieBreak } from '../settings/choices.js';
import type { Flight } from './job.js';

const BINS = 36;

/** The card of one tie-break: its figures, and a histogram of its trips. */
export class FlightCard {
  private readonly figures: HTMLElement;
  private readonly histogram: Surface;

  constructor(tieBreak: TieBreak) {
    const card = find(`.flight:has([value="${tieBreak}"])`);
    const canvas = make('canvas', { role: 'img', ariaLabel: 'Histogram of trip lengths' });
    this.figures = make('span', { className: 'figures' });
    this.histogram = new Surface(canvas);
    card.append(canvas, this.figures);
  }

  show(flight: Flight | undefined): void {
    const [longest, mean, time] = flight ? figuresOf(flight) : ['–', '–', '–'];
    this.figures.replaceChildren(
      ...Object.entries({ longest, mean, time }).map(([name, figure]) =>
        make('span', {}, `${name} `, make('b', {}, figure)),
      ),
    );
    this.histogram.show(flight && paintHistogram(flight));
  }
}

function figuresOf({ lengths, longest, ms }: Flight): string[] {
  const mean = lengths.reduce((sum, length) => sum + length) / lengths.length;
  return [formatNumber(lengths[longest], 3), formatNumber(mean, 3), formatTime(ms)];
}

function paintHistogram({ lengths, longest }: Flight): Paint {
  const counts = new Array<number>(BINS).fill(0);
  for (const length of lengths) {
    counts[Math.min(BINS - 1, Math.floor((BINS * length) / (lengths[longest] || 1)))]++;
  }
  const tallest = Math.max(...counts);
  return (context, width, height) => {
    counts.forEach((count, bin) => {
      const bar = Math.max(1, (height * count) / tallest);
      context.fillStyle = colour(count === 0 ? 'line' : bin === BINS - 1 ? 'hot' : 'accent');
      context.fillRect((bin * width) / BINS, height - bar, width / BINS - 1.5, bar);
    });
  };
}
