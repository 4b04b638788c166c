import type { BufferView } from '../costs/buffer.js';
import type { MatrixView } from '../costs/matrix.js';
import type { Shape, Sign } from '../costs/view.js';
import type { Width } from '../kernels/routines.js';
import { wordsFor } from '../base/numeric/bits.js';
import type { Task } from '../base/task.js';
import type { Binding, Session } from './session.js';
import { Usage } from '../base/buffer-usage.js';

/** Bounds the length of a dispatch, as a system resets a GPU that stays busy for seconds. */
const MOST_TILE_BYTES = 2 ** 27;
const UPLOAD_PIECE_BYTES = 2 ** 21;

export interface RowRun {
  readonly firstRow: number;
  readonly rows: number;
}

export interface Tile extends RowRun {
  /** The tile's words in one bit matrix: the first one's index, and their number. */
  readonly firstWord: number;
  readonly wordCount: number;
  /** Bind group 0: the tile's description, and its cells. */
  readonly bindings: [description: GPUBuffer, cells: Binding];
}

/** Cuts the rows into runs that each fit a binding. The first run is the longest. */
export function cutRows(session: Session, { rows, cols }: Shape, cellBytes: Width): RowRun[] {
  const { bindingBytes, limits } = session;
  const bytes = Math.min(MOST_TILE_BYTES, bindingBytes - limits.minStorageBufferOffsetAlignment);
  // Whole words are counted, so that a narrow tile's bit matrices fit too.
  const runRows = Math.max(1, Math.floor(bytes / (cellBytes * 32 * wordsFor(cols))));
  return Array.from({ length: Math.ceil(rows / runRows) }, (_, index) => ({
    firstRow: index * runRows,
    rows: Math.min(runRows, rows - index * runRows),
  }));
}

export function makeTile(
  session: Session,
  { cols, sign }: { cols: number; sign: Sign },
  { firstRow, rows, skippedWords = 0 }: RowRun & { skippedWords?: number },
  cells: Binding,
): Tile {
  const description = Int32Array.of(firstRow, rows, cols, skippedWords, Number(sign < 0));
  const bindings: Tile['bindings'] = [session.upload('tile', description, Usage.UNIFORM), cells];
  const stride = wordsFor(cols);
  return { firstRow, rows, firstWord: firstRow * stride, wordCount: rows * stride, bindings };
}

/** Uploads the matrix, a buffer a tile. */
export function* uploadTiles(session: Session, view: MatrixView, width: Width): Task<Tile[]> {
  const rowBytes = width * view.cols;
  const pieceRows = Math.min(Math.ceil(UPLOAD_PIECE_BYTES / rowBytes), view.rows);
  const piece = new (width === 4 ? Float32Array : Float64Array)(pieceRows * view.cols);
  const tiles: Tile[] = [];
  for (const run of cutRows(session, view, width)) {
    const buffer = session.allocate('costs', run.rows * rowBytes, Usage.STORAGE);
    for (let done = 0; done < run.rows; done += pieceRows) {
      const rows = Math.min(pieceRows, run.rows - done);
      view.copyRows(run.firstRow + done, run.firstRow + done + rows, piece);
      session.write(buffer, done * rowBytes, piece.subarray(0, rows * view.cols));
      yield* session.drainIfFull();
      yield;
    }
    tiles.push(makeTile(session, view, run, buffer));
  }
  return tiles;
}

/** Tiles that are windows onto the caller's buffer. */
export function bufferTiles(session: Session, view: BufferView): Tile[] {
  const rowBytes = 4 * view.cols;
  return cutRows(session, view, 4).map((run) => {
    const start = run.firstRow * rowBytes;
    const skipped = start % session.limits.minStorageBufferOffsetAlignment;
    const size = skipped + run.rows * rowBytes;
    const window = { buffer: view.buffer, offset: start - skipped, size };
    return makeTile(session, view, { ...run, skippedWords: skipped / 4 }, window);
  });
}
