// AssemblyScript. Distances from one source; ../routines.ts says what the routine does.
import { VECTOR_BYTES } from './lanes';

const EUCLIDEAN = 0;
const SQEUCLIDEAN = 1;
const MANHATTAN = 2;

function addTerm(metric: i32, total: v128, difference: v128): v128 {
  if (metric <= SQEUCLIDEAN) return f64x2.add(total, f64x2.mul(difference, difference));
  if (metric === MANHATTAN) return f64x2.add(total, f64x2.abs(difference));
  return f64x2.pmax(total, f64x2.abs(difference));
}

export function distances(
  source: usize,
  targets: usize,
  cols: usize,
  dimensions: usize,
  metric: i32,
  costs: usize,
): void {
  const rowBytes = cols * sizeof<f64>();
  const sourceEnd = source + dimensions * sizeof<f64>();
  for (let offset: usize = 0; offset < rowBytes; offset += 2 * VECTOR_BYTES) {
    let first = f64x2.splat(0);
    let second = first;
    for (let axis = source, at = targets + offset; axis < sourceEnd; axis += 8, at += rowBytes) {
      const coordinate = v128.load64_splat(axis);
      first = inline.always(addTerm(metric, first, f64x2.sub(coordinate, v128.load(at))));
      second = inline.always(addTerm(metric, second, f64x2.sub(coordinate, v128.load(at, 16))));
    }
    v128.store(costs + offset, metric === EUCLIDEAN ? f64x2.sqrt(first) : first);
    v128.store(costs + offset, metric === EUCLIDEAN ? f64x2.sqrt(second) : second, 16);
  }
}
