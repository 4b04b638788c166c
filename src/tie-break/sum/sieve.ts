/** Keeps the few jobs of least outlay that it is offered. An outlay is a weight plus a price. */
export class Sieve {
  readonly jobs: Int32Array;
  readonly weights: Float64Array;
  readonly outlays: Float64Array;
  count = 0;
  /** Offers must be under this. */
  cutoff = Infinity;
  /** No job that was skipped has a lower outlay. */
  leastSkipped = Infinity;
  /** How many it keeps, in order. With 0 it keeps all, in any order. */
  private room = 0;
  private readonly stamps: Float64Array;
  private stamp = 0;

  constructor(jobs: number) {
    this.jobs = new Int32Array(jobs);
    this.weights = new Float64Array(jobs);
    this.outlays = new Float64Array(jobs);
    this.stamps = new Float64Array(jobs);
  }

  restart(room: number, cutoff: number): void {
    this.room = room;
    this.cutoff = cutoff;
    this.leastSkipped = Infinity;
    this.count = 0;
    this.stamp++;
  }

  /** Ignores a job that it was offered before. */
  offer(job: number, weight: number, outlay: number): void {
    const { jobs, weights, outlays, room } = this;
    if (this.stamps[job] === this.stamp) return;
    this.stamps[job] = this.stamp;
    let place = room > 0 && this.count === room ? room - 1 : this.count++;
    for (; room > 0 && place > 0 && outlays[place - 1] > outlay; place--) {
      jobs[place] = jobs[place - 1];
      weights[place] = weights[place - 1];
      outlays[place] = outlays[place - 1];
    }
    jobs[place] = job;
    weights[place] = weight;
    outlays[place] = outlay;
    if (this.count === room) this.cutoff = outlays[room - 1];
  }
}

/** Looks through all of an agent's allowed pairs. */
export interface Pricing {
  /**
   * Offers each job whose outlay is under the sieve's cutoff, and returns the steps taken. It may
   * skip those that are within `tolerance` of it.
   */
  sift(agent: number, sieve: Sieve, tolerance: number): number;
  /** Hands its memory on to the next solve. */
  close?(): void;
}
