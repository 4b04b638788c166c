// The threshold matrices of two point sets, three at a time. They follow a matrix of the pairs
// that are too close to a threshold to tell, which the CPU settles.

@group(1) @binding(0) var<uniform> thresholds: vec3f;

fn marksAt(row: u32, col: u32) -> vec4<bool> {
  let cost = intervalAt(row, col);
  let isSurelyWithin = vec3(cost.high) <= thresholds;
  let mayBeWithin = vec3(cost.low) <= thresholds;
  return vec4(any(mayBeWithin != isSurelyWithin), isSurelyWithin);
}
