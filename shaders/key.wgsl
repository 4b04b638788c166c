// Costs as integers that sort the same way. Floats cannot serve: WGSL has no f64, and may flush
// subnormals and assume that there is no infinity or NaN. src/gpu/keys.ts is the host's side.

// The high word, and a low one that matters only for float64, where KEY_WORDS is 2.
alias Key = vec2u;

const SIGN_BIT = 0x80000000u;
// NaN and -Infinity get the lowest key, so the minima find them.
const BAD_KEY = Key(0, 0);
// Above the key of every cost.
const NO_KEY = Key(0xffffffffu, 0xffffffffu);

fn keyOf(high: u32, low: u32) -> Key {
  let infinity = select(0x7f800000u, 0x7ff00000u, KEY_WORDS == 2);
  let magnitude = high & ~SIGN_BIT;
  let isNegative = (high >= SIGN_BIT) & ((magnitude | low) != 0);
  let isBad = (magnitude > infinity) | ((magnitude == infinity) & (isNegative | (low != 0)));
  return select(select(Key(magnitude | SIGN_BIT, low), ~Key(high, low), isNegative), BAD_KEY, isBad);
}

fn isAtMost(key: Key, limit: Key) -> bool {
  return (key.x < limit.x) | ((key.x == limit.x) & ((KEY_WORDS == 1) | (key.y <= limit.y)));
}

fn wordOf(key: Key, word: u32) -> u32 {
  return select(key.x, key.y, word == 1);
}
