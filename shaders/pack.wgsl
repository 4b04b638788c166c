// Packs up to four marks a pair, from the kernel's `marksAt`, into as many bit matrices.
//
// A thread that made a word alone would read 32 cells in a row, out of step with its neighbours.
// So a team of 8 lanes makes 8 words. Together they read one word's cells at a step, four each:
//
//   cells of word w   | 0 1 2 3 | 4 5 6 7 | ... | 28 29 30 31 |
//   read by lane      |    0    |    1    | ... |      7      |   and kept as its nibble w
//
// Then lane w collects nibble w from every lane of its team.

// LANES must be a multiple of this.
const TEAM = 8u;
// So many of these rounds share one barrier.
override WORDS_PER_LANE: u32;
override SLOTS = LANES * WORDS_PER_LANE;

// The tile's part of each bit matrix, one after another.
@group(2) @binding(0) var<storage, read_write> planes: array<u32>;

var<workgroup> nibblesBySlot: array<vec4u, SLOTS>;

@compute @workgroup_size(LANES)
fn main(invocation: Invocation) {
  let wordCount = tile.rows * stride();
  let firstWord = min(workgroupIndex(invocation) * SLOTS, wordCount);
  let wordsHere = min(SLOTS, wordCount - firstWord);
  let member = invocation.lane % TEAM;
  for (var slot = invocation.lane; slot - member < wordsHere; slot += LANES) {
    nibblesBySlot[slot] = readNibbles(firstWord + slot - member, member);
  }
  workgroupBarrier();

  let planeCount = arrayLength(&planes) / wordCount;
  for (var slot = invocation.lane; slot < wordsHere; slot += LANES) {
    // The last word of a row may have bits to spare.
    let realBits = min(32, tile.cols - 32 * ((firstWord + slot) % stride()));
    let words = collectNibbles(slot - member, member) & vec4(~0u >> (32 - realBits));
    for (var plane = 0u; plane < planeCount; plane++) {
      planes[plane * wordCount + firstWord + slot] = words[plane];
    }
  }
}

fn collectNibbles(firstSlot: u32, member: u32) -> vec4u {
  var words = vec4u(0);
  for (var slot = firstSlot; slot < firstSlot + TEAM; slot++) {
    words = (words >> vec4(4u)) | ((nibblesBySlot[slot] >> vec4(4 * member)) << vec4(28u));
  }
  return words;
}

// Past the tile's edges this reads the nearest cell, whose marks are dropped later.
fn readNibbles(firstWord: u32, member: u32) -> vec4u {
  let lastRow = tile.firstRow + tile.rows - 1;
  let lastCol = tile.cols - 1;
  var row = tile.firstRow + firstWord / stride();
  var wordStart = 32 * (firstWord % stride());
  var nibbles = vec4u(0);
  for (var word = 0u; word < TEAM; word++) {
    let cols = min(wordStart + 4 * member + vec4u(0, 1, 2, 3), vec4(lastCol));
    nibbles = (nibbles >> vec4(4u))
      | select(vec4u(0), vec4(1u << 28), marksAt(min(row, lastRow), cols.x))
      | select(vec4u(0), vec4(1u << 29), marksAt(min(row, lastRow), cols.y))
      | select(vec4u(0), vec4(1u << 30), marksAt(min(row, lastRow), cols.z))
      | select(vec4u(0), vec4(1u << 31), marksAt(min(row, lastRow), cols.w));
    wordStart += 32;
    row += u32(wordStart > lastCol);
    wordStart = select(wordStart, 0, wordStart > lastCol);
  }
  return nibbles;
}
