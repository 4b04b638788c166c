// Compacts the keys of the pairs between two thresholds into a list, row by row. Each key's place
// follows from counting bits, so the order is the same on every run and no indices are sent back.

// The tile's bit matrix of the band.
@group(1) @binding(0) var<storage> bandBits: array<u32>;
// Where in the list each run of words starts.
@group(1) @binding(1) var<storage> runStarts: array<u32>;
@group(1) @binding(2) var<storage, read_write> band: array<u32>;

@compute @workgroup_size(LANES)
fn main(workgroup: Workgroup, @builtin(local_invocation_index) lane: u32) {
  let word = indexOf(workgroup) * LANES + lane;
  if (word >= tile.rows * stride() || bandBits[word] == 0) {
    return;
  }
  var place = runStarts[word / WORDS_PER_RUN];
  for (var earlier = word - word % WORDS_PER_RUN; earlier < word; earlier++) {
    place += countOneBits(bandBits[earlier]);
  }

  let row = word / stride();
  let firstCol = 32 * (word % stride());
  for (var bits = bandBits[word]; bits != 0; bits &= bits - 1) {
    let key = keyAt(row, firstCol + firstTrailingBit(bits));
    for (var part = 0u; part < KEY_WORDS; part++) {
      band[KEY_WORDS * place + part] = wordOf(key, part);
    }
    place++;
  }
}
