// Each line's lowest uncovered key. A workgroup takes a block of rows and 4 * LANES columns, with
// neighbouring lanes on neighbouring columns.
//
// Keys are stored complemented and merged by maximum, so that a new, zeroed buffer means "none".

override BLOCK_ROWS: u32;
// Atomics have 32 bits, so float64 takes a second pass for the low words of the winning high ones.
override WORD: u32;

@group(1) @binding(1) var<storage, read_write> rowMinima: array<atomic<u32>>;
@group(1) @binding(2) var<storage, read_write> colMinima: array<atomic<u32>>;

@compute @workgroup_size(LANES)
fn main(invocation: Invocation) {
  let blocksAcross = (tile.cols + 4 * LANES - 1) / (4 * LANES);
  let block = workgroupIndex(invocation);
  let firstCol = (block % blocksAcross) * 4 * LANES + invocation.lane;
  let firstRow = tile.firstRow + (block / blocksAcross) * BLOCK_ROWS;
  let endRow = min(firstRow + BLOCK_ROWS, tile.firstRow + tile.rows);
  if (firstCol >= tile.cols) {
    return;
  }

  // Reading the last column twice does no harm to a minimum.
  let cols = min(firstCol + vec4u(0, 1, 2, 3) * LANES, vec4(tile.cols - 1));
  var openMask: vec4u;
  var colHighs: vec4u;
  for (var index = 0; index < 4; index++) {
    openMask[index] = select(~0u, 0u, isColCovered(cols[index]));
    colHighs[index] = atomicLoad(&colMinima[KEY_WORDS * cols[index]]);
  }

  var colBests = vec4u(0);
  for (var row = firstRow; row < endRow; row++) {
    if (isRowCovered(row)) {
      continue;
    }
    let left = ~vec4(keyAt(row, cols.x), keyAt(row, cols.y));
    let right = ~vec4(keyAt(row, cols.z), keyAt(row, cols.w));
    let highs = vec4(left.xz, right.xz) & openMask;
    var forRow = highs;
    var forCols = highs;
    if (WORD == 1) {
      let lows = vec4(left.yw, right.yw) & openMask;
      forRow = select(vec4u(0), lows, highs == vec4(atomicLoad(&rowMinima[KEY_WORDS * row])));
      forCols = select(vec4u(0), lows, highs == colHighs);
    }
    colBests = max(colBests, forCols);

    // Few lanes improve on the row's best, so most only read it.
    let rowBest = max(max(forRow.x, forRow.y), max(forRow.z, forRow.w));
    if (rowBest > atomicLoad(&rowMinima[KEY_WORDS * row + WORD])) {
      atomicMax(&rowMinima[KEY_WORDS * row + WORD], rowBest);
    }
  }
  for (var index = 0; index < 4; index++) {
    atomicMax(&colMinima[KEY_WORDS * cols[index] + WORD], colBests[index]);
  }
}
