/** What the names in a header say about their columns. */

const ID = /^(?:id|ids|index|idx|no|nr|num|number|name|label|node|from|source|origin|unnamed)$/;
const AXIS = /^(?:[xyz]\d*|lat|latitude|lon|lng|long|longitude|easting|northing)$/;
const SOURCE = /^(?:source|src|from|origin|row|input)$/;
const TARGET = /^(?:target|tgt|dst|dest|destination|to|col|column)$/;
const COST =
  /^(?:(?:cost|dist|distance|weight|time|duration|value|val|price|score|length|minute|second|hour|mile|meter|metre)s?|km)$/;

/** Splits `TargetID` and `target_id` alike. */
function wordsOf(name: string): string[] {
  const spaced = name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

const hasWord = (name: string, word: RegExp): boolean => wordsOf(name).some((it) => word.test(it));

export const namesSources = (name: string): boolean => hasWord(name, SOURCE);
export const namesTargets = (name: string): boolean => hasWord(name, TARGET);
export const namesCosts = (name: string): boolean => hasWord(name, COST);
export const namesAxis = (name: string): boolean => hasWord(name, AXIS);
export const namesIds = (name: string): boolean => name === '#' || hasWord(name, ID);

/** Whether two names are of one series, like A and B, `job 1` and `job 2`, or `to A` and `to B`. */
export function areOfOneSeries(first: string, second: string): boolean {
  const pattern = (name: string): string => name.replace(/\d+|(?<!\p{L})\p{L}(?!\p{L})/gu, '*');
  return pattern(first) === pattern(second);
}
