// A dispatch works on one tile: a run of whole rows that fits a binding.

override LANES: u32;

struct Tile {
  firstRow: u32,
  rows: u32,
  cols: u32,
  // Words from the start of the binding, which must be aligned, to the tile's first cell.
  skippedWords: u32,
  isMaximizing: u32,
}

@group(0) @binding(0) var<uniform> tile: Tile;

struct Invocation {
  @builtin(workgroup_id) workgroup: vec3u,
  @builtin(num_workgroups) workgroupCount: vec3u,
  @builtin(local_invocation_index) lane: u32,
}

// One dimension holds too few workgroups, so they are dispatched in two and numbered here.
fn workgroupIndex(invocation: Invocation) -> u32 {
  return invocation.workgroup.y * invocation.workgroupCount.x + invocation.workgroup.x;
}

fn threadIndex(invocation: Invocation) -> u32 {
  return workgroupIndex(invocation) * LANES + invocation.lane;
}

// The words of one row in a bit matrix.
fn stride() -> u32 {
  return (tile.cols + 31) / 32;
}
