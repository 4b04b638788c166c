// Fetches the keys of the listed pairs that lie in this tile.

@group(1) @binding(0) var<storage> pairRows: array<u32>;
@group(1) @binding(1) var<storage> pairCols: array<u32>;
@group(1) @binding(2) var<storage, read_write> keys: array<u32>;

@compute @workgroup_size(LANES)
fn main(workgroup: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let index = indexOf(workgroup) * LANES + lane;
  if (index >= arrayLength(&pairRows)) {
    return;
  }
  let row = pairRows[index];
  if (row >= tile.firstRow && row < tile.firstRow + tile.rows) {
    let key = keyAt(row - tile.firstRow, pairCols[index]);
    for (var part = 0u; part < KEY_WORDS; part++) {
      keys[KEY_WORDS * index + part] = wordOf(key, part);
    }
  }
}
