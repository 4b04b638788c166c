// The threshold matrices of a stored matrix, four at a time.

struct Thresholds {
  highs: vec4u,
  lows: vec4u,
}

@group(1) @binding(0) var<uniform> thresholds: Thresholds;

fn marksAt(row: u32, col: u32) -> vec4<bool> {
  return isAtMostEach(keyAt(row, col), thresholds.highs, thresholds.lows);
}
