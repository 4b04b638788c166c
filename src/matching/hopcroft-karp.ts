import { Pacer, type Task } from '../base/task.js';
import type { ColSet, Graph } from './graph.js';
import { Layers } from './layers.js';
import type { Matcher, Matching } from './matching.js';
import { Seating } from './seating.js';

/**
 * Hopcroft and Karp (1973): each phase sorts the columns into layers, and flips a maximal set of
 * row-disjoint augmenting paths that descend them. It departs from them in going on past the first
 * layer with room, which saves phases, and in letting a column pass as many paths as it holds rows.
 */
export class HopcroftKarp implements Matcher {
  private readonly freeRows: Int32Array;
  private readonly cursors: Int32Array;
  private readonly reachedFrom: Int32Array;
  private readonly colQueue: Int32Array;
  private queued = 0;
  /** How many more paths the columns in the layers have room for. */
  private roomInLayers = 0;
  private readonly layers: Layers;
  private readonly seating: Seating;
  private readonly pacer = new Pacer();

  constructor(rows: number, cols: number, capacity?: Int32Array) {
    this.freeRows = new Int32Array(rows);
    this.cursors = new Int32Array(rows);
    this.reachedFrom = new Int32Array(cols);
    this.colQueue = new Int32Array(cols);
    this.layers = new Layers(cols);
    this.seating = new Seating(rows, cols, capacity);
  }

  *grow(graph: Graph, matching: Matching, size: number): Task<ColSet | undefined> {
    const unreached = graph.colSet(0);
    while (matching.size < size) {
      this.seating.read(matching);
      const roots = matching.listFreeRows(this.freeRows);
      const lastLayer = yield* this.buildLayers(graph, roots, size - matching.size, unreached);
      if (lastLayer < 0) return unreached;
      this.cursors.fill(0);
      const mostPairs = Math.min(size, matching.size + this.roomInLayers);
      for (let index = 0; index < roots.length && matching.size < mostPairs; index++) {
        const visits = this.descend(graph, matching, roots[index], lastLayer);
        if (this.pacer.isDue(visits * graph.stepsPerRow)) yield;
      }
    }
    return undefined;
  }

  /** Searches breadth-first until it has room for what is missing. Returns the last layer with room, or -1. */
  private *buildLayers(
    graph: Graph,
    roots: Int32Array,
    missing: number,
    unreached: ColSet,
  ): Task<number> {
    const { colQueue, layers, pacer } = this;
    const { rows, starts, ends } = this.seating;
    this.cursors.fill(0);
    unreached.fill();
    layers.reset(graph);
    this.queued = this.roomInLayers = 0;
    for (let index = 0; index < roots.length && this.queued < graph.cols; index++) {
      this.reachFrom(graph, roots[index], 0, unreached);
      if (pacer.isDue(graph.stepsPerRow)) yield;
    }
    let lastLayer = this.roomInLayers > 0 ? 0 : -1;
    for (let head = 0, layer = 1; head < this.queued && this.roomInLayers < missing; layer++) {
      const roomBefore = this.roomInLayers;
      for (const layerEnd = this.queued; head < layerEnd; head++) {
        const col = colQueue[head];
        for (let seat = starts[col]; seat < ends[col] && this.queued < graph.cols; seat++) {
          this.reachFrom(graph, rows[seat], layer, unreached);
          if (pacer.isDue(graph.stepsPerRow)) yield;
        }
      }
      if (this.roomInLayers > roomBefore) lastLayer = layer;
    }
    return lastLayer;
  }

  private reachFrom(graph: Graph, row: number, layer: number, unreached: ColSet): void {
    for (let col; (col = graph.next(row, unreached, this.cursors)) >= 0;) {
      unreached.delete(col);
      this.layers.add(col, layer);
      this.colQueue[this.queued++] = col;
      this.roomInLayers += this.seating.room[col];
    }
  }

  /** Follows the layers from a free row, using up the rows it visits. Returns its steps. */
  private descend(graph: Graph, matching: Matching, root: number, lastLayer: number): number {
    const { layers, reachedFrom } = this;
    const { room, rows, starts, ends } = this.seating;
    let layer = 0;
    let row = root;
    for (let steps = 1; ; steps++) {
      let col = layers.next(graph, row, layer, this.cursors);
      if (col < 0) {
        if (row === root) return steps;
        // This row leads nowhere, but another of its column may.
        col = matching.rowToCol[row];
        row = reachedFrom[col];
        layer--;
      }
      reachedFrom[col] = row;
      if (room[col] > 0) {
        room[col]--;
        matching.augment(col, reachedFrom);
        return steps;
      }
      if (layer < lastLayer && starts[col] < ends[col]) {
        row = rows[starts[col]++];
        layer++;
      } else {
        layers.delete(col);
      }
    }
  }
}
