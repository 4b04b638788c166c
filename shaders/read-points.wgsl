// The costs of two point sets. Float32 cannot give a distance exactly, so this gives an interval
// that holds it. src/gpu/point-frame.ts derives the margins.

// A position in the host's list of metrics. Squared distances are handled as their roots.
override METRIC: u32;
const MANHATTAN = 2u;
const CHEBYSHEV = 3u;

struct Frame {
  dimensions: u32,
  marginPerDistance: f32,
  marginPerCoordinate: f32,
  fixedMargin: f32,
}

@group(0) @binding(1) var<uniform> frame: Frame;
// Both lie axis by axis.
@group(0) @binding(2) var<storage> sources: array<f32>;
@group(0) @binding(3) var<storage> targets: array<f32>;

struct Interval {
  low: f32,
  high: f32,
}

fn intervalAt(row: u32, col: u32) -> Interval {
  let sourceCount = arrayLength(&sources) / frame.dimensions;
  var length = 0.0;
  var coordinateSum = 0.0;
  for (var axis = 0u; axis < frame.dimensions; axis++) {
    let start = sources[axis * sourceCount + row];
    let end = targets[axis * tile.cols + col];
    let gap = abs(start - end);
    coordinateSum += abs(start) + abs(end);
    if (METRIC == CHEBYSHEV) {
      length = max(length, gap);
    } else if (METRIC == MANHATTAN) {
      length += gap;
    } else {
      length += gap * gap;
    }
  }
  if (METRIC < MANHATTAN) {
    // The root of zero may be computed by dividing by it. The fixed margin allows for this floor.
    length = sqrt(max(length, 0x1p-126f));
  }
  let margin =
    frame.marginPerDistance * length + frame.marginPerCoordinate * coordinateSum + frame.fixedMargin;
  let cost = select(length, -length, tile.isMaximizing == 1);
  return Interval(cost - margin, cost + margin);
}

// The minima of these keys are upper bounds on the true minima.
fn keyAt(row: u32, col: u32) -> Key {
  return keyOf(bitcast<u32>(intervalAt(row, col).high), 0);
}
