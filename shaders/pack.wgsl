// Packs up to four marks a pair, from the kernel's `marksAt`, into as many bit matrices.
//
// A thread that made a word alone would read 32 cells in a row, out of step with its neighbours.
// So a team of 32 lanes makes 32 words: lane b reads bit b of each, and the team then transposes.

// The tile's part of each bit matrix, one after another.
@group(2) @binding(0) var<storage, read_write> planes: array<u32>;

var<workgroup> marksByLane: array<vec4u, LANES>;

@compute @workgroup_size(LANES)
fn main(invocation: Invocation) {
  let wordCount = tile.rows * stride();
  let ownWord = threadIndex(invocation);
  let member = invocation.lane % 32;
  let firstWord = ownWord - member;

  var row = tile.firstRow + firstWord / stride();
  var col = 32 * (firstWord % stride()) + member;
  var marks = vec4u(0);
  for (var word = firstWord; word < min(firstWord + 32, wordCount); word++) {
    if (col < tile.cols) {
      marks |= vec4u(marksAt(row, col)) << vec4(word - firstWord);
    }
    col += 32;
    let isRowDone = col >= 32 * stride();
    row += u32(isRowDone);
    col = select(col, member, isRowDone);
  }
  marksByLane[invocation.lane] = marks;
  workgroupBarrier();

  var words = vec4u(0);
  for (var bit = 0u; bit < 32; bit++) {
    let marksOfBit = marksByLane[invocation.lane - member + bit];
    words |= ((marksOfBit >> vec4(member)) & vec4(1u)) << vec4(bit);
  }
  if (ownWord < wordCount) {
    for (var plane = 0u; plane < arrayLength(&planes) / wordCount; plane++) {
      planes[plane * wordCount + ownWord] = words[plane];
    }
  }
}
