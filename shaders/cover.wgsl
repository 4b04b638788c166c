// One byte a line, the columns first: 1 if the line is left out.

@group(1) @binding(0) var<storage> cover: array<u32>;

fn isColCovered(col: u32) -> bool {
  return extractBits(cover[col / 4], 8 * (col % 4), 8) != 0;
}

fn isRowCovered(row: u32) -> bool {
  return isColCovered(tile.cols + row);
}
