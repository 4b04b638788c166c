// Fetches the keys of the sampled pairs that lie in this tile.

@group(1) @binding(0) var<storage> sampleRows: array<u32>;
@group(1) @binding(1) var<storage> sampleCols: array<u32>;
@group(1) @binding(2) var<storage, read_write> sample: array<Key>;

@compute @workgroup_size(LANES)
fn main(invocation: Invocation) {
  let index = threadIndex(invocation);
  if (index >= arrayLength(&sample)) {
    return;
  }
  let row = sampleRows[index];
  if (row >= tile.firstRow && row < tile.firstRow + tile.rows) {
    sample[index] = keyAt(row, sampleCols[index]);
  }
}
