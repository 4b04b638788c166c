// What a sweep takes from two point sets. Float32 cannot give a distance exactly, only an interval
// that holds it: src/gpu/point-frame.ts derives the margins. The key and the rung are those of the
// interval's top. Under the rung, one more bit marks the pairs that the CPU must settle: those that
// may stand a rung higher, or be the minimum of a line.

struct Frame {
  isSquared: u32,
  marginPerDistance: f32,
  // What each point adds to the margin, the targets first.
  margins: array<f32>,
}

// As distances.wgsl leaves them.
@group(0) @binding(1) var<storage> totals: array<f32>;
@group(2) @binding(0) var<storage> frame: Frame;
// Upper bounds on the minima, as minima.wgsl leaves them.
@group(2) @binding(1) var<storage> rowMinima: array<u32>;
@group(2) @binding(2) var<storage> colMinima: array<u32>;

fn cellAt(row: u32, col: u32, isOpen: bool) -> Cell {
  let total = totals[row * tile.cols + col];
  // The root of zero may be computed by dividing by it. The margins allow for this floor.
  let length = select(total, sqrt(max(total, 0x1p-126f)), frame.isSquared != 0);
  let cost = select(length, -length, tile.isMaximizing == 1);
  let source = tile.firstRow + row;
  let margin =
    frame.marginPerDistance * length + frame.margins[col] + frame.margins[tile.cols + source];
  let bottom = keyOf(bitcast<u32>(cost - margin), 0);
  let top = keyOf(bitcast<u32>(cost + margin), 0);
  if (request.planeCount == 0) {
    return Cell(top, 0);
  }

  let rung = rungOf(top);
  var isInDoubt = isAtMost(bottom, request.thresholds[rung]);
  if (isOpen) {
    isInDoubt |= bottom.x <= max(~rowMinima[source], ~colMinima[col]);
  }
  return Cell(top, 2 * rung + u32(isInDoubt));
}
