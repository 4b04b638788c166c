import type { Progress } from '../base/types.js';

/** Work that ends sooner than this shows nothing. */
const REFRESH_MS = 250;
const ERASE_LINE = '\r\x1b[K';

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

/** One line of progress that rewrites itself. Silent unless the stream is a terminal. */
export class StatusLine {
  private readonly stream: Terminal;
  private isShown = false;

  constructor(stream: Terminal) {
    this.stream = stream;
  }

  show(text: string): void {
    if (!this.stream.isTTY || process.env.TERM === 'dumb') return;
    // A line that wraps cannot be erased.
    this.stream.write(ERASE_LINE + text.slice(0, (this.stream.columns || 80) - 1));
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) this.stream.write(ERASE_LINE);
    this.isShown = false;
  }

  /** Shows the phase, the time taken and the latest bounds until `work` settles. */
  async follow<Result>(
    work: (onProgress: (progress: Progress) => void) => Promise<Result>,
  ): Promise<Result> {
    const start = Date.now();
    let doing = 'Solving';
    let bounds = '';
    const timer = setInterval(() => {
      this.show(`${doing}… ${((Date.now() - start) / 1000).toFixed(1)} s${bounds}`);
    }, REFRESH_MS);
    try {
      return await work(({ lower, upper, phase }) => {
        const [low, high] = [lower, upper].map((bound) => Number(bound.toPrecision(6)));
        const isTieBreak = phase === 'tieBreak';
        doing = isTieBreak ? 'Breaking ties' : 'Solving';
        bounds = isTieBreak ? `, optimum ${low}` : `, optimum from ${low} to ${high}`;
      });
    } finally {
      clearInterval(timer);
      this.clear();
    }
  }
}
