/** Canvases take their colours and type from the style sheet. */

const scratch = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;

/** As #rrggbb, which a canvas gives back however the minifier has spelled it. */
export function colour(name: string): string {
  scratch.fillStyle = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
  return scratch.fillStyle;
}

export function font(pixels: number, weight = 400): string {
  return `${weight} ${pixels}px ${getComputedStyle(document.body).fontFamily}`;
}

export function onThemeChange(redraw: () => void): void {
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);
}

/** A colour's red, green and blue. */
export function channelsOf(name: string): number[] {
  const hex = colour(name);
  return [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
}

/** Channels for `length` even steps along a gradient through the named colours. */
export function gradient(names: string[], length: number): number[][] {
  const stops = names.map(channelsOf);
  return Array.from({ length }, (_, step) => {
    const position = (step / (length - 1)) * (stops.length - 1);
    const index = Math.min(Math.floor(position), stops.length - 2);
    const mix = position - index;
    return stops[index].map((from, channel) =>
      Math.round(from + mix * (stops[index + 1][channel] - from)),
    );
  });
}
