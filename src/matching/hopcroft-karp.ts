import { Pacer, type Task } from '../base/task.js';
import type { ColSet, Graph } from './graph.js';
import { Layers } from './layers.js';
import { FREE, type Matcher, type Matching } from './matching.js';

/** Hopcroft and Karp (1973): each phase flips a maximal set of disjoint shortest augmenting paths. */
export class HopcroftKarp implements Matcher {
  private readonly queue: Int32Array;
  private readonly cursors: Int32Array;
  private readonly reachedFrom: Int32Array;
  private readonly layers: Layers;
  private readonly pacer = new Pacer();

  constructor(rows: number, cols: number) {
    this.queue = new Int32Array(rows);
    this.cursors = new Int32Array(rows);
    this.reachedFrom = new Int32Array(cols);
    this.layers = new Layers(cols);
  }

  *grow(graph: Graph, matching: Matching, size: number): Task<ColSet | undefined> {
    const unreached = graph.colSet(0);
    while (matching.size < size) {
      const roots = matching.listFreeRows(this.queue);
      const lastLayer = yield* this.buildLayers(graph, matching, roots.length, unreached);
      if (lastLayer < 0) return unreached;
      this.cursors.fill(0);
      for (const root of roots) {
        const visits = this.descend(graph, matching, root, lastLayer);
        if (this.pacer.isDue(visits * graph.stepsPerRow)) yield;
      }
    }
    return undefined;
  }

  /** Searches breadth-first from the free rows. Returns the first layer with a free column, or -1. */
  private *buildLayers(
    graph: Graph,
    { colToRow }: Matching,
    rootCount: number,
    unreached: ColSet,
  ): Task<number> {
    const { queue, layers } = this;
    const cursors = this.cursors.fill(0);
    unreached.fill();
    layers.reset(graph);
    let head = 0;
    let tail = rootCount;
    for (let layer = 0; head < tail; layer++) {
      let hasFreeCol = false;
      for (const layerEnd = tail; head < layerEnd; head++) {
        for (let col; (col = graph.next(queue[head], unreached, cursors)) >= 0;) {
          unreached.delete(col);
          layers.add(col, layer);
          if (colToRow[col] === FREE) hasFreeCol = true;
          else queue[tail++] = colToRow[col];
        }
        if (this.pacer.isDue(graph.stepsPerRow)) yield;
      }
      if (hasFreeCol) return layer;
    }
    return -1;
  }

  /** Follows the layers from a free row, using up the columns it visits. Returns its steps. */
  private descend(graph: Graph, matching: Matching, root: number, lastLayer: number): number {
    const { layers, reachedFrom } = this;
    let row = root;
    let layer = 0;
    for (let steps = 1; ; steps++) {
      const col = layers.next(graph, row, layer, this.cursors);
      if (col < 0) {
        if (row === root) return steps;
        row = reachedFrom[matching.rowToCol[row]];
        layer--;
        continue;
      }
      layers.delete(col);
      reachedFrom[col] = row;
      if (matching.colToRow[col] === FREE) {
        matching.augment(col, reachedFrom);
        return steps;
      }
      if (layer < lastLayer) {
        row = matching.colToRow[col];
        layer++;
      }
    }
  }
}
