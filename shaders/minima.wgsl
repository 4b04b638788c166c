// Each line's lowest key, from those that sweep.wgsl found in the blocks of a tile.
//
// Minima are stored complemented and merged by maximum, so that a new, zeroed buffer means "none".
// Atomics have 32 bits, so float64 runs this again, with WORD at 1, once the high words are final.

@group(1) @binding(0) var<storage> rowParts: array<u32>;
@group(1) @binding(1) var<storage> colParts: array<u32>;
@group(1) @binding(2) var<storage, read_write> rowMinima: array<atomic<u32>>;
@group(1) @binding(3) var<storage, read_write> colMinima: array<atomic<u32>>;

@compute @workgroup_size(LANES)
fn main(workgroup: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let index = indexOf(workgroup) * LANES + lane;
  let part = KEY_WORDS * index;
  let row = KEY_WORDS * (tile.firstRow + index % tile.rows);
  let col = KEY_WORDS * (index % tile.cols);
  if (part < arrayLength(&rowParts) && ~rowParts[part] >= atomicLoad(&rowMinima[row])) {
    atomicMax(&rowMinima[row + WORD], ~rowParts[part + WORD]);
  }
  if (part < arrayLength(&colParts) && ~colParts[part] >= atomicLoad(&colMinima[col])) {
    atomicMax(&colMinima[col + WORD], ~colParts[part + WORD]);
  }
}
