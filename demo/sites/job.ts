import { solveSync, type PointCosts, type Solution } from 'lbap';
import { crowdOf, type Crowd } from '../page/crowd.js';
import type { Site } from '../settings/sites.js';
import { insistOnProof } from '../worker/proof.js';
import type { Spot } from './clients.js';

export interface Region {
  clients: Spot[];
  sites: readonly Site[];
}

/** Who goes where. Clients are the rows, and sites the columns. */
export interface Allocation extends Region {
  solution: Solution;
  /** The length of the longest trip, or 0 if there is none. */
  longest: number;
  /** Those that do not fit each other with shorter trips. */
  crowd: Crowd;
}

export function allocate({ clients, sites }: Region): Allocation {
  // With squares, the best total gives each site a district in one piece.
  const costs: PointCosts = { sources: clients, targets: sites, metric: 'sqeuclidean' };
  const capacity = sites.map(({ room }) => room);
  const solution = solveSync(costs, { capacity, tieBreak: 'sum' });
  insistOnProof(costs, solution, { capacity });
  const crowd = crowdOf(solution.certificate, clients.length, capacity);
  return { clients, sites, solution, longest: Math.sqrt(Math.max(0, solution.value)), crowd };
}
