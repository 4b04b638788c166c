// What a sweep takes from a stored matrix: exact keys, and their rungs as the marks.

fn cellAt(row: u32, col: u32, isOpen: bool) -> Cell {
  let key = keyAt(row, col);
  return Cell(key, rungOf(key));
}
