/* Solves ever larger matrices in one loop, with the build in a folder, and prints the peak bytes. */
import { seededDraw } from '../problems/families.js';
import type { Library } from './baseline.js';

const [largest, dist] = process.argv.slice(2);
const { solveSync }: Library = await import(dist ? `${dist}index.js` : 'lbap');
const cells = new Float32Array(Number(largest) ** 2);
const draw = seededDraw(1);
for (let cell = 0; cell < cells.length; cell++) cells[cell] = draw();
let peak = 0;
for (let rows = 200; rows <= Number(largest); rows += 10) {
  solveSync({ rows, cols: rows, data: cells.subarray(0, rows * rows) });
  peak = Math.max(peak, process.memoryUsage.rss());
}
console.log(peak);
