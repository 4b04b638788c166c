import { inRanges, type Task } from '../base/task.js';
import { BitGraph } from '../matching/bit-graph.js';
import type { Window } from './contract.js';
import type { BitLevel, Ladder } from './sweeps.js';
import type { Workspace } from './workspace.js';

/** The routine that unpacks works on whole runs of this many words. */
const WORDS_PER_RUN = 8;

/** A ladder for a pass to write, and the levels that it then holds. */
export function blankLevels(
  workspace: Workspace,
  thresholds: number[],
  keep: Window<BitGraph>,
): { ladder?: Ladder; levels: BitLevel[] } {
  if (thresholds.length === 0) return { levels: [] };
  if (thresholds.length === 1) {
    const graph = spareGraph(workspace, keep);
    const levels = [{ threshold: thresholds[0], graph }];
    return { ladder: { thresholds, planes: [graph.words] }, levels };
  }
  const planes = workspace.ladderPlanes.slice(0, 32 - Math.clz32(thresholds.length));
  const unwritten = spareGraph(workspace, keep);
  const levels = thresholds.map((threshold, index) => ({
    threshold,
    graph: unwritten,
    unpack(window: Window<BitGraph>): Task {
      this.graph = spareGraph(workspace, window);
      return unpackRung(workspace, planes, thresholds.length - index, this.graph);
    },
  }));
  return { ladder: { thresholds, planes }, levels };
}

function spareGraph(workspace: Workspace, { below, above }: Window<BitGraph>): BitGraph {
  const kept = [below?.graph.words, above?.graph.words];
  const [{ words, rowCounts }] = workspace.graphPlanes.filter(({ words }) => !kept.includes(words));
  return new BitGraph(workspace, workspace.cols, words, rowCounts);
}

/** Gives the graph the pairs of this rung and of the higher ones. */
function unpackRung(
  { scans }: Workspace,
  planes: Int32Array[],
  rung: number,
  { words }: BitGraph,
): Task {
  const address = planes[0].byteOffset;
  const planeBytes = planes[1].byteOffset - address;
  return inRanges(Math.ceil(words.length / WORDS_PER_RUN), planes.length, (start, end) => {
    const [offset, count] = [4 * WORDS_PER_RUN * start, WORDS_PER_RUN * (end - start)];
    scans.unpack(
      address + offset,
      planeBytes,
      planes.length,
      rung,
      count,
      words.byteOffset + offset,
    );
  });
}
