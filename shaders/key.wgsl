// Costs as integers that sort the same way. Floats cannot serve: WGSL has no f64, and may flush
// subnormals and assume that there is no infinity or NaN. src/gpu/keys.ts is the host's side.

// 1 for float32 costs, 2 for float64.
override KEY_WORDS: u32;

// The high word, and a low one that matters only for float64.
alias Key = vec2u;

const SIGN_BIT = 0x80000000u;
// NaN and -Infinity get the lowest key, so the minima find them.
const BAD_KEY = Key(0, 0);

fn keyOf(high: u32, low: u32) -> Key {
  let infinity = select(0x7f800000u, 0x7ff00000u, KEY_WORDS == 2);
  let magnitude = high & ~SIGN_BIT;
  let isNegative = (high >= SIGN_BIT) & ((magnitude | low) != 0);
  let isBad = (magnitude > infinity) | ((magnitude == infinity) & (isNegative | (low != 0)));
  return select(select(Key(magnitude | SIGN_BIT, low), ~Key(high, low), isNegative), BAD_KEY, isBad);
}

// Compares one key with four, which are given word by word.
fn isAtMostEach(key: Key, highs: vec4u, lows: vec4u) -> vec4<bool> {
  if (KEY_WORDS == 1) {
    return vec4(key.x) <= highs;
  }
  return (vec4(key.x) < highs) | ((vec4(key.x) == highs) & (vec4(key.y) <= lows));
}

fn isAtMost(key: Key, limit: Key) -> bool {
  return isAtMostEach(key, vec4(limit.x), vec4(limit.y)).x;
}
