import { GpuError } from '../base/errors.js';
import { waitFor, type Task } from '../base/task.js';
import { lossOf } from './device.js';

const FILTERS: GPUErrorFilter[] = ['validation', 'internal', 'out-of-memory'];

/** A failure that a new device would repeat: a shader refused, or a result that is wrong. */
export class DriverFault extends GpuError {}

/** Turns each way in which a device reports a failure into a `GpuError`. */
export class Guard {
  private readonly device: GPUDevice;
  private readonly patienceMs: number | undefined;
  private readonly reports: Promise<unknown>[] = [];

  /** With `patienceMs`, a longer wait for the device is a failure too. */
  constructor(device: GPUDevice, patienceMs?: number) {
    this.device = device;
    this.patienceMs = patienceMs;
    this.checkLoss();
  }

  /** Error scopes belong to the whole device, so they stay open only while no other code can run. */
  run<Result>(calls: (device: GPUDevice) => Result): Result {
    const { device } = this;
    for (const filter of FILTERS) device.pushErrorScope(filter);
    try {
      return calls(device);
    } catch (cause) {
      throw this.failure(cause);
    } finally {
      this.reports.push(...FILTERS.map(() => device.popErrorScope().catch((cause) => cause)));
    }
  }

  /** Waits for the device, and throws the first error of the calls so far. */
  *wait<Value>(calls: (device: GPUDevice) => Promise<Value>): Task<Value> {
    const outcomes = Promise.allSettled([this.run(calls)]);
    const [errors, [outcome]] = yield* waitFor(
      this.inTime(Promise.all([Promise.all(this.reports.splice(0)), outcomes])),
    );
    const error = errors.find(Boolean);
    if (error) throw this.failure(error);
    if (outcome.status === 'rejected') throw this.failure(outcome.reason);
    this.checkLoss();
    return outcome.value;
  }

  failure(error: unknown): GpuError {
    const loss = lossOf(this.device);
    const cause = loss ?? error;
    const what = loss ? 'The GPU device was lost' : 'The GPU is out of memory, lost or at fault';
    const detail = (cause as Partial<Error>).message?.trim() || 'no reason given';
    return new GpuError(`${what} (${detail}). Try again on a working device, or on the CPU.`, {
      cause,
    });
  }

  private inTime<Value>(answer: Promise<Value>): Promise<Value> {
    const { patienceMs } = this;
    if (!patienceMs) return answer;
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(this.failure(new Error('it does not answer')));
      const timer = setTimeout(giveUp, patienceMs);
      answer.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }

  private checkLoss(): void {
    const loss = lossOf(this.device);
    if (loss) throw this.failure(loss);
  }
}
