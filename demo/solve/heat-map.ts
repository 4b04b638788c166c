import { find, setText } from '../page/dom.js';
import { formatCount, formatNumber } from '../page/format.js';
import { channelsOf, gradient } from '../page/theme.js';
import type { MatrixAnswer } from './job.js';
import { assignedPlaces, MatrixView, placeOf, type Place } from './matrix-view.js';
import { pairName } from './names.js';
import { SHADES } from './picture.js';

export function createHeatMap(): (answer: MatrixAnswer) => void {
  const canvas = find<HTMLCanvasElement>('#heat-map');
  const view = new MatrixView(canvas);
  let shown: MatrixAnswer | undefined;

  function caption(place?: Place): void {
    if (shown) setText('#heat-caption', place ? describeCell(shown, place) : describeMap(shown));
  }
  canvas.addEventListener('pointermove', (event) =>
    caption(view.placeAt(event.offsetX, event.offsetY)),
  );
  canvas.addEventListener('pointerleave', () => caption());

  return (answer) => {
    shown = answer;
    const { picture, solution } = answer;
    const { bottleneck, rowToCol, colToRow } = solution;
    view.show({
      answer,
      palette() {
        const ramp = gradient(['heat-1', 'heat-2', 'heat-3', 'heat-4'], SHADES);
        const colours = [...ramp, channelsOf('forbidden')];
        return (pixel) => colours[picture.shades[pixel]];
      },
      pairs: assignedPlaces(answer),
      bottleneck: bottleneck ? placeOf(answer, bottleneck.row, bottleneck.col) : undefined,
    });
    setText('#shape', `${formatCount(rowToCol.length)} × ${formatCount(colToRow.length)}`);
    setText('#best-cost', formatNumber(picture.sign * picture.range[0], 3));
    setText('#worst-cost', formatNumber(picture.sign * picture.range[1], 3));
    caption();
  };
}

function describeMap({ picture }: MatrixAnswer): string {
  const sentences = ['Shaded by rank.'];
  if (picture.layout.isSorted)
    sentences.push('Rows and columns are sorted to show their structure.');
  if (!picture.isExact) sentences.push('A pixel shows the best cost in its block.');
  return sentences.join(' ');
}

function describeCell({ picture, labels }: MatrixAnswer, { x, y }: Place): string {
  const { rows, cols } = picture.layout;
  const pixelRow = Math.floor((y * picture.height) / rows.lineAt.length);
  const pixelCol = Math.floor((x * picture.width) / cols.lineAt.length);
  const cost = picture.costs[pixelRow * picture.width + pixelCol];
  const figure = cost === Infinity ? 'forbidden' : formatNumber(picture.sign * cost);
  const pair = pairName(labels, rows.lineAt[y], cols.lineAt[x]);
  return picture.isExact ? `${pair}: ${figure}` : `Best of the block at ${pair}: ${figure}`;
}
