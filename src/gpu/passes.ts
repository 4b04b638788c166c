import type { Shape } from '../costs/view.js';
import type { Cover } from '../matching/cover.js';
import type { Task } from '../base/task.js';
import { LANES, type Constants, type ShaderName } from './pipelines.js';
import type { Binding, Session } from './session.js';
import type { Tile } from './tiles.js';

/** Rows a workgroup of the minima shader, and so between two atomics on a column's minimum. */
const BLOCK_ROWS = 64;
/** A workgroup of a packing shader. Each of its words takes 16 bytes of workgroup memory. */
const PACKING = { LANES: 32, WORDS_PER_LANE: 4 };

/** Takes a tile's part of each bit matrix. The words are valid only until it ends. */
type PlaneReceiver = (tile: Tile, planes: Int32Array[]) => Task | void;

/** The passes over all tiles that a matrix and points have in common. */
export class Passes {
  readonly session: Session;
  readonly tiles: Tile[];
  private readonly shape: Shape;
  private readonly constants: Constants;

  constructor(session: Session, shape: Shape, tiles: Tile[], constants: Constants) {
    this.session = session;
    this.shape = shape;
    this.tiles = tiles;
    this.constants = constants;
  }

  compile(name: ShaderName, constants?: Constants): Task<GPUComputePipeline> {
    return this.session.compile(name, { ...this.constants, ...constants });
  }

  /** Leaves the minima on the GPU, and returns the buffers of the cover, the rows and the columns. */
  *minima(name: ShaderName, cover: Cover | undefined): Task<GPUBuffer[]> {
    const { session } = this;
    const { rows, cols } = this.shape;
    const flags = new Uint8Array(4 * Math.ceil((rows + cols) / 4));
    flags.set(cover?.cols ?? []);
    flags.set(cover?.rows ?? [], cols);
    const { KEY_WORDS } = this.constants;
    const buffers = [
      session.upload('cover', flags),
      session.allocate('row minima', 4 * KEY_WORDS * rows),
      session.allocate('column minima', 4 * KEY_WORDS * cols),
    ];
    for (let word = 0; word < KEY_WORDS; word++) {
      const pipeline = yield* this.compile(name, { BLOCK_ROWS, WORD: word });
      session.stats.passes++;
      for (const tile of this.tiles) {
        const blocks = Math.ceil(tile.rows / BLOCK_ROWS) * Math.ceil(cols / (4 * LANES));
        session.dispatch(pipeline, blocks, [tile.bindings, buffers]);
        yield;
      }
    }
    return buffers;
  }

  /** Runs a shader that packs bit matrices, and asks for them. */
  *pack(name: ShaderName, inputs: Binding[], planeCount: number, receive: PlaneReceiver): Task {
    const { session } = this;
    const pipeline = yield* this.compile(name, PACKING);
    session.stats.passes++;
    for (const tile of this.tiles) {
      const { wordCount, bindings } = tile;
      const planes = session.allocate('bit matrices', 4 * planeCount * wordCount);
      const workgroups = Math.ceil(wordCount / (PACKING.LANES * PACKING.WORDS_PER_LANE));
      session.dispatch(pipeline, workgroups, [bindings, inputs, [planes]]);
      yield* session.download(planes, (words) => {
        const planeOf = (_: unknown, index: number): Int32Array =>
          words.subarray(index * wordCount, (index + 1) * wordCount);
        return receive(tile, Array.from({ length: planeCount }, planeOf));
      });
    }
  }

  /** Runs a task that asks for downloads, waits for them, and frees its buffers. */
  roundTrip(requests: Task): Task {
    const { session } = this;
    function* requestAndWait(): Task {
      yield* requests;
      yield* session.flush();
    }
    return session.freeingAfter(requestAndWait());
  }
}
