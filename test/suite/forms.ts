import { expect } from 'chai';
import { seededDraw } from '../../problems/families.js';
import { bruteForce } from '../support/brute-force.js';
import { solveChecked } from '../support/checks.js';

/** Each type, with the lowest of five neighbouring values at the far end of its range. */
const TYPES = [
  [Float64Array, 2 ** 53 - 5],
  [Float32Array, 2 ** 24 - 5],
  [Int32Array, -(2 ** 31)],
  [Uint32Array, 2 ** 32 - 5],
  [Int16Array, -(2 ** 15)],
  [Uint16Array, 2 ** 16 - 5],
  [Int8Array, -128],
  [Uint8Array, 251],
  [Uint8ClampedArray, 251],
  ...('Float16Array' in globalThis ? [[globalThis.Float16Array, 2043]] : []),
];

export const formCases = {
  async 'every number type, as rows and as a view into a larger buffer'(backend) {
    const draw = seededDraw(3);
    const [rows, cols] = [4, 5];
    for (const [Type, lowest] of TYPES) {
      const whole = Type.from(
        { length: 3 + rows * cols + 2 },
        () => lowest + Math.floor(5 * draw()),
      );
      const data = whole.subarray(3, -2);
      const lines = Array.from({ length: rows }, (_, row) =>
        data.slice(row * cols, (row + 1) * cols),
      );
      for (const variant of [
        {},
        { algorithm: 'threshold' },
        { algorithm: 'dual', maximize: true },
      ]) {
        const options = { ...backend, ...variant };
        const { value } = bruteForce(lines, options);
        expect((await solveChecked({ rows, cols, data }, options)).value).to.equal(value);
        expect((await solveChecked(lines, options)).value).to.equal(value);
      }
    }
  },

  async 'rows of mixed types keep the precision of the widest'(backend) {
    const rows = [Float32Array.of(1, 0), [1 + 2 ** -40, 1 + 2 ** -41], Uint8Array.of(9, 9)];
    const { value } = await solveChecked(rows, { ...backend, algorithm: 'threshold' });
    expect(value).to.equal(1 + 2 ** -41);
  },

  async 'the input is left as it was'(backend) {
    const draw = seededDraw(5);
    const data = Float32Array.from({ length: 150 * 150 }, () => (draw() < 0.1 ? -0 : draw()));
    const before = new Uint8Array(data.slice().buffer);
    const options = { ...backend, maximize: true, tieBreak: 'lexicographic' };
    await solveChecked({ rows: 150, cols: 150, data }, options);
    expect(new Uint8Array(data.buffer)).to.deep.equal(before);
    await solveChecked(Object.freeze([Object.freeze([2, null]), Object.freeze([3, 1])]), options);
  },

  async 'one long row, and one long column'(options) {
    const data = Float32Array.from({ length: 70_001 }, (_, index) => Math.abs(index - 69_999));
    const wide = await solveChecked({ rows: 1, cols: data.length, data }, options);
    expect(wide.bottleneck).to.deep.equal({ row: 0, col: 69_999 });
    const tall = await solveChecked({ rows: data.length, cols: 1, data }, options);
    expect(tall.bottleneck).to.deep.equal({ row: 69_999, col: 0 });
  },
};
