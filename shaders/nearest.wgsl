// Marks the pairs of points that may be the minimum of a line, for the CPU to settle.

// Upper bounds on the minima, complemented, as minima.wgsl leaves them.
@group(1) @binding(1) var<storage> rowMinima: array<u32>;
@group(1) @binding(2) var<storage> colMinima: array<u32>;

fn marksAt(row: u32, col: u32) -> vec4<bool> {
  let lowestKey = keyOf(bitcast<u32>(intervalAt(row, col).low), 0).x;
  let mayBeMinimum = lowestKey <= max(~rowMinima[row], ~colMinima[col]);
  return vec4(mayBeMinimum & !isRowCovered(row) & !isColCovered(col));
}
