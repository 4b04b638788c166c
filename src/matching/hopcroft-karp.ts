import { Pacer, type Task } from '../base/task.js';
import type { ColSet, Graph } from './graph.js';
import { Layers } from './layers.js';
import { FREE, type Matcher, type Matching } from './matching.js';
import { Seating } from './seating.js';

/**
 * Hopcroft and Karp (1973): each phase flips a maximal set of row-disjoint shortest augmenting paths.
 * A column with a capacity lets as many paths through as it holds rows.
 */
export class HopcroftKarp implements Matcher {
  private readonly queue: Int32Array;
  private readonly cursors: Int32Array;
  private readonly reachedFrom: Int32Array;
  private readonly layers: Layers;
  private readonly seating: Seating;
  private readonly pacer = new Pacer();

  constructor(rows: number, cols: number, capacity?: Int32Array) {
    this.queue = new Int32Array(rows);
    this.cursors = new Int32Array(rows);
    this.reachedFrom = new Int32Array(cols);
    this.layers = new Layers(cols);
    this.seating = new Seating(rows, cols, capacity);
  }

  *grow(graph: Graph, matching: Matching, size: number): Task<ColSet | undefined> {
    const unreached = graph.colSet(0);
    while (matching.size < size) {
      this.seating.read(matching);
      const roots = matching.listFreeRows(this.queue);
      const lastLayer = yield* this.buildLayers(graph, roots.length, unreached);
      if (lastLayer < 0) return unreached;
      this.cursors.fill(0);
      for (let index = 0; index < roots.length && matching.size < size; index++) {
        const visits = this.descend(graph, matching, roots[index], lastLayer);
        if (this.pacer.isDue(visits * graph.stepsPerRow)) yield;
      }
    }
    return undefined;
  }

  /** Searches breadth-first from the free rows. Returns the first layer that has room, or -1. */
  private *buildLayers(graph: Graph, rootCount: number, unreached: ColSet): Task<number> {
    const { queue, layers, seating } = this;
    const cursors = this.cursors.fill(0);
    unreached.fill();
    layers.reset(graph);
    let head = 0;
    let tail = rootCount;
    for (let layer = 0; head < tail; layer++) {
      let hasRoom = false;
      for (const layerEnd = tail; head < layerEnd; head++) {
        for (let col; (col = graph.next(queue[head], unreached, cursors)) >= 0;) {
          unreached.delete(col);
          layers.add(col, layer);
          hasRoom ||= seating.room[col] > 0;
          for (let row = seating.firstIn(col); row !== FREE; row = seating.after(row)) {
            queue[tail++] = row;
          }
        }
        if (this.pacer.isDue(graph.stepsPerRow)) yield;
      }
      if (hasRoom) return layer;
    }
    return -1;
  }

  /** Follows the layers from a free row, using up the rows it visits. Returns its steps. */
  private descend(graph: Graph, matching: Matching, root: number, lastLayer: number): number {
    const { layers, reachedFrom, seating } = this;
    let col = layers.next(graph, root, 0, this.cursors);
    let layer = 0;
    let row = root;
    for (let steps = 1; ; steps++) {
      if (col < 0) {
        if (row === root) return steps;
        // This row leads nowhere, but another of its column may.
        col = matching.rowToCol[row];
        row = reachedFrom[col];
        layer--;
      }
      reachedFrom[col] = row;
      if (seating.room[col] > 0) {
        seating.room[col]--;
        matching.augment(col, reachedFrom);
        return steps;
      }
      if (layer < lastLayer && seating.firstIn(col) !== FREE) {
        row = seating.firstIn(col);
        seating.dropFirst(col);
        layer++;
      } else {
        layers.delete(col);
      }
      col = layers.next(graph, row, layer, this.cursors);
    }
  }
}
