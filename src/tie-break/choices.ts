import type { CpuView } from '../costs/view.js';
import { checkLimit, MAX_LISTED_PAIRS } from '../base/limits.js';
import { Cover } from '../matching/cover.js';
import { startsOf } from '../matching/list-graph.js';
import { FREE, Matching } from '../matching/matching.js';
import type { Optimum } from '../search/optimum.js';
import { Pacer, type Task } from '../base/task.js';

/**
 * The pairs open to a tie-break, as the choices of agents among jobs. The agents are lines that
 * every optimal assignment uses, each with a job: a line that is no agent.
 */
export interface Choices {
  readonly agents: number;
  readonly jobs: number;
  /** Agent a has the choices from `starts[a]` up to `starts[a + 1]`. */
  readonly starts: Int32Array;
  readonly choiceJobs: Int32Array;
  readonly choiceCosts: Float64Array;
}

/** Who has each job, and by which choice. Both are `FREE` where nobody has. */
export interface Holdings {
  readonly agentOf: Int32Array;
  readonly choiceOf: Int32Array;
}

export function noHoldings(jobs: number): Holdings {
  return { agentOf: new Int32Array(jobs).fill(FREE), choiceOf: new Int32Array(jobs).fill(FREE) };
}

/** Casts rows and columns as agents and jobs, and back. Lines are numbered rows first. */
export class Casting {
  private readonly view: CpuView;
  private readonly optimum: Optimum;
  private readonly isAgent: Uint8Array;
  /** Each line's number among the agents, or among the jobs. */
  private readonly numberOf: Int32Array;
  private readonly agentLines: Int32Array;
  private readonly jobLines: Int32Array;

  constructor(view: CpuView, optimum: Optimum) {
    const { rows, cols } = view;
    const { size } = optimum.matching;
    // A largest assignment has exactly one end of each pair in a smallest cover.
    const cover = optimum.allowedCover ?? new Cover(rows, cols);
    if (!optimum.allowedCover) (rows <= cols ? cover.rows : cover.cols).fill(1);
    this.view = view;
    this.optimum = optimum;
    this.isAgent = new Uint8Array(rows + cols);
    this.isAgent.set(cover.rows);
    this.isAgent.set(cover.cols, rows);
    this.numberOf = new Int32Array(rows + cols);
    this.agentLines = new Int32Array(size);
    this.jobLines = new Int32Array(rows + cols - size);
    for (let line = 0, agent = 0, job = 0; line < rows + cols; line++) {
      this.numberOf[line] = this.isAgent[line] ? agent++ : job++;
      (this.isAgent[line] ? this.agentLines : this.jobLines)[this.numberOf[line]] = line;
    }
  }

  /** Also returns the optimum's own assignment. `spareRoom` is left at the end of the lists. */
  *listChoices(spareRoom: number): Task<{ choices: Choices; holdings: Holdings }> {
    const [agents, jobs] = [this.agentLines.length, this.jobLines.length];
    const counts = new Int32Array(agents);
    yield* this.eachPair((agent) => counts[agent]++);
    const total = counts.reduce((sum, count) => sum + count, 0);
    checkLimit(total, MAX_LISTED_PAIRS, 'pairs open to the tie-break', 'Leave out tieBreak.');

    const starts = startsOf(counts);
    const nextChoice = starts.slice();
    const choiceJobs = new Int32Array(total + spareRoom);
    const choiceCosts = new Float64Array(total + spareRoom);
    const holdings = noHoldings(jobs);
    yield* this.eachPair((agent, job, cost, isAssigned) => {
      const choice = nextChoice[agent]++;
      choiceJobs[choice] = job;
      choiceCosts[choice] = cost;
      if (!isAssigned) return;
      holdings.agentOf[job] = agent;
      holdings.choiceOf[job] = choice;
    });
    return { choices: { agents, jobs, starts, choiceJobs, choiceCosts }, holdings };
  }

  get spareJobs(): number {
    return this.jobLines.length - this.agentLines.length;
  }

  get jobs(): number {
    return this.jobLines.length;
  }

  toMatching({ agentOf }: Holdings): Matching {
    const { rows, cols } = this.view;
    const matching = new Matching(rows, cols);
    agentOf.forEach((agent, job) => {
      if (agent === FREE || agent >= this.agentLines.length) return;
      const ends = [this.agentLines[agent], this.jobLines[job]];
      matching.pair(Math.min(...ends), Math.max(...ends) - rows);
      matching.size++;
    });
    return matching;
  }

  private *eachPair(
    visit: (agent: number, job: number, cost: number, isAssigned: boolean) => void,
  ): Task {
    const { isAgent, numberOf } = this;
    const { rows } = this.view;
    const { cost: limit, matching } = this.optimum;
    const reader = this.view.rowReader();
    const visitRow = (row: number): void => {
      const { cols, costs, start, end } = reader;
      for (let entry = start; entry < end; entry++) {
        if (costs[entry] > limit) continue;
        const colLine = rows + cols[entry];
        if (isAgent[row] === isAgent[colLine]) continue;
        const agent = numberOf[isAgent[row] ? row : colLine];
        const job = numberOf[isAgent[row] ? colLine : row];
        visit(agent, job, costs[entry], matching.rowToCol[row] === cols[entry]);
      }
    };
    const pacer = new Pacer();
    for (let row = 0; row < rows; row++) {
      reader.seek(row);
      visitRow(row);
      if (pacer.isDue(reader.steps)) yield;
    }
  }
}
