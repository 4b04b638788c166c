/** Commonest in the bundle first, as those take the fewest bits once it is compressed. */
export const LETTERS = [...'tesrniohacfludwpmgvbkjqAITEMSCRFNPOLUDWBGHKJQV'];
const SMALL_LETTERS = LETTERS.indexOf('A');

/**
 * Gives names single letters, in the order given. Those that share a group get different ones, and
 * a name for which none is left gets none.
 */
export function shareLetters(
  names: string[],
  groups: Set<string>[],
  letters = LETTERS,
): Map<string, string> {
  const given = new Map<string, string>();
  for (const name of names) {
    const rivals = groups.filter((group) => group.has(name)).flatMap((group) => [...group]);
    const taken = new Set(rivals.map((rival) => given.get(rival)));
    const letter = letters.find((each) => !taken.has(each));
    if (letter) given.set(name, letter);
  }
  return given;
}

/** The names of variables: each letter, and then pairs that start with a small one. */
export function nthName(index: number): string {
  if (index < LETTERS.length) return LETTERS[index];
  const pair = index - LETTERS.length;
  return LETTERS[pair % SMALL_LETTERS] + nthName(Math.floor(pair / SMALL_LETTERS));
}
