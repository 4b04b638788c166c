// A dispatch works on one tile: a run of whole rows that fits a binding. Rows count from the tile's
// first. Names in capitals that no file declares come from src/gpu/pipelines.ts.

struct Tile {
  firstRow: u32,
  rows: u32,
  cols: u32,
  // Words from the start of the binding, which must be aligned, to the tile's first cell.
  skippedWords: u32,
  isMaximizing: u32,
}

@group(0) @binding(0) var<uniform> tile: Tile;

struct Workgroup {
  @builtin(workgroup_id) id: vec3u,
  @builtin(num_workgroups) count: vec3u,
}

// One dimension holds too few workgroups, so they are dispatched in two and numbered here.
fn indexOf(workgroup: Workgroup) -> u32 {
  return workgroup.id.y * workgroup.count.x + workgroup.id.x;
}

fn divideUp(count: u32, size: u32) -> u32 {
  return (count + size - 1) / size;
}

// The words of one row in a bit matrix.
fn stride() -> u32 {
  return divideUp(tile.cols, 32);
}
