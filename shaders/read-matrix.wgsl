// The costs of a stored matrix.

@group(0) @binding(1) var<storage> cells: array<u32>;

fn keyAt(row: u32, col: u32) -> Key {
  let index = tile.skippedWords + KEY_WORDS * (row * tile.cols + col);
  let high = cells[index + KEY_WORDS - 1] ^ (tile.isMaximizing << 31);
  if (KEY_WORDS == 1) {
    return keyOf(high, 0);
  }
  return keyOf(high, cells[index]);
}
