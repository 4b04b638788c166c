// One read of a tile, for its threshold matrices and its minima. `cellAt` gives each pair a key and
// a mark. Bit p of the marks makes bit matrix p, and each block's lowest keys go on to minima.wgsl.
//
// A workgroup takes BLOCK_ROWS rows and 4 * LANES columns, with neighbouring lanes on neighbouring
// cells. A word and a row's minimum span many lanes, so after each round of rows the lanes meet in
// workgroup memory:
//
//   cells of a word   | 0 1 2 3 | 4 5 6 7 | ... | 28 29 30 31 |
//   read by lane      |    0    |    1    | ... |      7      |   and kept as a byte each

const LANES_PER_WORD = 8u;
const WORDS_ACROSS = LANES / LANES_PER_WORD;
// So a round has one word for each lane to pack.
const ROUND_ROWS = LANES_PER_WORD;

struct Request {
  planeCount: u32,
  thresholdCount: u32,
  findsMinima: u32,
  // If 0, every line counts as covered.
  hasOpenLines: u32,
  // Descending, and then BAD_KEY.
  thresholds: array<Key, RUNGS>,
  // One byte a line, the columns first: 1 if the minima leave the line out.
  cover: array<u32>,
}

@group(1) @binding(0) var<storage> request: Request;
// The tile's part of each bit matrix, one after another.
@group(1) @binding(1) var<storage, read_write> planes: array<u32>;
// The lowest key of each line, for one block after another.
@group(1) @binding(2) var<storage, read_write> rowParts: array<u32>;
@group(1) @binding(3) var<storage, read_write> colParts: array<u32>;

var<workgroup> marks: array<array<u32, LANES>, ROUND_ROWS>;
// The spare item puts the rows in different banks.
var<workgroup> rowLowests: array<array<Key, LANES + 1>, ROUND_ROWS>;

struct Cell {
  key: Key,
  mark: u32,
}

struct Line {
  index: u32,
  isOpen: bool,
  lowest: Key,
}

@compute @workgroup_size(LANES)
fn main(workgroup: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let blocksAcross = divideUp(tile.cols, 4 * LANES);
  let across = indexOf(workgroup) % blocksAcross;
  let down = indexOf(workgroup) / blocksAcross;
  let endRow = min((down + 1) * BLOCK_ROWS, tile.rows);
  let firstCol = 4 * (across * LANES + lane);
  var first = colAt(firstCol);
  var second = colAt(firstCol + 1);
  var third = colAt(firstCol + 2);
  var fourth = colAt(firstCol + 3);

  for (var firstRow = down * BLOCK_ROWS; firstRow < endRow; firstRow += ROUND_ROWS) {
    let rowCount = min(ROUND_ROWS, endRow - firstRow);
    for (var slot = 0u; slot < rowCount; slot++) {
      var row = Line(firstRow + slot, isLineOpen(tile.cols + tile.firstRow + firstRow + slot), NO_KEY);
      var bytes = 0u;
      if ((firstCol < tile.cols) & (row.isOpen | (request.planeCount > 0))) {
        bytes = visit(&row, &first);
        bytes |= visit(&row, &second) << 8;
        bytes |= visit(&row, &third) << 16;
        bytes |= visit(&row, &fourth) << 24;
      }
      marks[slot][lane] = bytes;
      rowLowests[slot][lane] = row.lowest;
    }
    workgroupBarrier();

    let word = across * WORDS_ACROSS + lane % WORDS_ACROSS;
    if ((lane / WORDS_ACROSS < rowCount) & (word < stride())) {
      packWord(lane, (firstRow + lane / WORDS_ACROSS) * stride() + word);
    }
    if ((lane < rowCount) & (request.findsMinima != 0)) {
      storeRow(lane, across * tile.rows + firstRow + lane);
    }
    workgroupBarrier();
  }

  if ((down * BLOCK_ROWS < endRow) & (request.findsMinima != 0)) {
    storeCol(first, down);
    storeCol(second, down);
    storeCol(third, down);
    storeCol(fourth, down);
  }
}

fn isLineOpen(line: u32) -> bool {
  return request.hasOpenLines != 0 && extractBits(request.cover[line / 4], 8 * (line % 4), 8) == 0;
}

fn colAt(col: u32) -> Line {
  return Line(col, col < tile.cols && isLineOpen(col), NO_KEY);
}

// How many of the thresholds a key is within, by bisection.
fn rungOf(key: Key) -> u32 {
  var rung = 0u;
  for (var step = (1u << (32 - countLeadingZeros(request.thresholdCount))) / 2; step > 0; step /= 2) {
    rung += select(0, step, isAtMost(key, request.thresholds[rung + step - 1]));
  }
  return min(rung, request.thresholdCount);
}

// Lowers the minima of a pair's lines, and returns its mark. Past the row's end, that is 0.
fn visit(row: ptr<function, Line>, col: ptr<function, Line>) -> u32 {
  let isOpen = (*row).isOpen & (*col).isOpen;
  let cell = cellAt((*row).index, min((*col).index, tile.cols - 1), isOpen);
  let key = select(NO_KEY, cell.key, isOpen);
  (*row).lowest = lowerOf((*row).lowest, key);
  (*col).lowest = lowerOf((*col).lowest, key);
  return select(0, cell.mark, (*col).index < tile.cols);
}

fn packWord(lane: u32, index: u32) {
  let slot = lane / WORDS_ACROSS;
  let first = LANES_PER_WORD * (lane % WORDS_ACROSS);
  let left = marksFrom(slot, first);
  let right = marksFrom(slot, first + 4);
  for (var plane = 0u; plane < request.planeCount; plane++) {
    planes[plane * tile.rows * stride() + index] = bitsOf(left, plane) | (bitsOf(right, plane) << 16);
  }
}

fn marksFrom(slot: u32, lane: u32) -> vec4u {
  return vec4(marks[slot][lane], marks[slot][lane + 1], marks[slot][lane + 2], marks[slot][lane + 3]);
}

// One bit of each of sixteen bytes. The product moves a word's four bits to its top.
fn bitsOf(bytes: vec4u, bit: u32) -> u32 {
  let nibbles = (((bytes >> vec4(bit)) & vec4(0x01010101u)) * 0x10204080u) >> vec4(28u);
  return nibbles.x | (nibbles.y << 4) | (nibbles.z << 8) | (nibbles.w << 12);
}

fn storeRow(slot: u32, part: u32) {
  var lowest = NO_KEY;
  for (var lane = 0u; lane < LANES; lane++) {
    lowest = lowerOf(lowest, rowLowests[slot][lane]);
  }
  for (var word = 0u; word < KEY_WORDS; word++) {
    rowParts[KEY_WORDS * part + word] = wordOf(lowest, word);
  }
}

fn storeCol(col: Line, down: u32) {
  for (var word = 0u; word < KEY_WORDS && col.index < tile.cols; word++) {
    colParts[KEY_WORDS * (down * tile.cols + col.index) + word] = wordOf(col.lowest, word);
  }
}
