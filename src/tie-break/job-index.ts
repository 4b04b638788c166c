import { startsOf } from '../matching/list-graph.js';
import { inRanges, type Task } from '../base/task.js';
import type { Choices } from './choices.js';

/** Job j is chosen by the positions from `starts[j]` up to `starts[j + 1]` of the two lists. */
export interface JobIndex {
  readonly starts: Int32Array;
  readonly agents: Int32Array;
  readonly choices: Int32Array;
}

export function* indexByJob({ agents, jobs, starts, choiceJobs }: Choices): Task<JobIndex> {
  const { length } = choiceJobs;
  const counts = new Int32Array(jobs);
  yield* inRanges(length, 1, (start, end) => {
    for (let choice = start; choice < end; choice++) counts[choiceJobs[choice]]++;
  });
  const index = {
    starts: startsOf(counts),
    agents: new Int32Array(length),
    choices: new Int32Array(length),
  };
  const nextPosition = index.starts.slice();
  yield* inRanges(agents, (4 * length) / agents, (firstAgent, endAgent) => {
    for (let agent = firstAgent; agent < endAgent; agent++) {
      for (let choice = starts[agent]; choice < starts[agent + 1]; choice++) {
        const position = nextPosition[choiceJobs[choice]]++;
        index.agents[position] = agent;
        index.choices[position] = choice;
      }
    }
  });
  return index;
}
