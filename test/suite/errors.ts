import { expect } from 'chai';
import { buildMatrix, FAMILIES } from '../../problems/families.js';
import { InvalidCostsError, LbapError, LimitError, solve } from '../../src/index.js';
import { expectRejection } from '../support/checks.js';
import { perMethod } from '../support/per-method.js';

export const errorCases = {
  ...perMethod('a bad cell is named', async (options) => {
    for (const bad of [NaN, -Infinity, undefined, '3', true, 3n, {}]) {
      // prettier-ignore
      const call = solve([[1, 2], [bad, 3]], options);
      const where = { row: 1, col: 0 };
      const error = await expectRejection(call, InvalidCostsError, /row 1, col 0 is/, where);
      expect(error).to.be.instanceOf(LbapError);
    }
    const maximized = solve([[null, Infinity]], { ...options, maximize: true, partial: true });
    await expectRejection(maximized, InvalidCostsError, /is Infinity.*-Infinity/, { col: 1 });
  }),

  async 'the first bad cell is found wherever it lies'(options) {
    const [rows, cols] = [131, 267];
    for (const float64 of [false, true]) {
      for (const [row, col] of [0, 7, 130].flatMap((row) =>
        [0, 255, 266].map((col) => [row, col]),
      )) {
        const matrix = buildMatrix(FAMILIES.uniform, { rows, cols, float64 });
        matrix.data[rows * cols - 1] = NaN;
        matrix.data[row * cols + col] = col === 255 ? -Infinity : NaN;
        const call = solve(matrix, { ...options, partial: row === 7 });
        await expectRejection(call, InvalidCostsError, /finite number/, { row, col });
      }
    }
  },

  async 'a NaN with only its lowest bit set is still a NaN'(options) {
    const data = new Float64Array(new Uint32Array([0, 0, 1, 0x7ff00000]).buffer);
    const call = solve({ rows: 1, cols: 2, data }, { ...options, algorithm: 'threshold' });
    await expectRejection(call, InvalidCostsError, /NaN/, { col: 1 });
  },

  async 'a bad shape says what is wrong'(options) {
    const data = new Float32Array(4);
    for (const [costs, message] of [
      [[[1, 2], [3]], /row 1 has 1 entries but row 0 has 2/],
      [[[1], 'x'], /row 1 is "x"/],
      [[1, 2], /row 0 is 1/],
      [null, /no known form/],
      [data, /Float32Array in no known form/],
      [{ rows: 2, cols: 3, data }, /4 entries, but 2 × 3 needs 6/],
      [{ rows: -2, cols: -2, data }, /rows must be a whole number/],
      [{ rows: 8, cols: 0.5, data }, /cols must be a whole number/],
      [{ rows: 1, cols: 1, data: new BigInt64Array(1) }, /BigInt64Array/],
    ]) {
      await expectRejection(solve(costs, options), InvalidCostsError, message);
    }
  },

  async 'a problem past a limit is refused before any work'(options) {
    const reject = (costs, message, more = {}) =>
      expectRejection(solve(costs, { ...options, ...more }), LimitError, message);
    await reject({ rows: 1e6, cols: 1e6, data: new Float32Array(0) }, /cells is past the limit/);
    await reject(new Array(1e5).fill(new Uint8Array(1e5)), /cells is past the limit/);
    const many = { rows: 1e5, cols: 9, data: new Uint8Array(9e5) };
    await reject({ sources: many, targets: many }, /cells is past the limit/);
    await reject(new Array(3000).fill(new Uint8Array(3000)), /algebraic/, { matcher: 'algebraic' });
  },

  async 'bad options say what would work'(backend) {
    for (const [options, message] of [
      [{ maximise: true }, /Unknown option "maximise".*maximize/],
      [{ partial: 1 }, /true or false/],
      [{ backend: 'webgpu' }, /'auto', 'gpu' or 'cpu'/],
      [{ tieBreak: 'total' }, /'none', 'sum' or 'lexicographic'/],
      [{ device: {} }, /GPUDevice/],
      [{ signal: new AbortController() }, /AbortSignal/],
      [{ onProgress: 'log' }, /function/],
      [{ algorithm: 'dual', matcher: 'algebraic' }, /Use the algorithm 'threshold'/],
    ]) {
      await expectRejection(solve([[1]], { ...backend, ...options }), TypeError, message);
    }
  },
};
