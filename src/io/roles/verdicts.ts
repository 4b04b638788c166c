/* What is done with a verdict on the first row or the first column. */
import type { Choice, Place, Reading } from '../reading.js';
import type { Table } from '../table/table.js';
import type { Verdict } from './numeric-edges.js';

const EDGES = {
  header: { edge: 'the first row', names: 'a header' },
  labels: { edge: 'the first column', names: 'labels' },
  both: { edge: 'the first row and column', names: 'a header and labels' },
};

/**
 * Turns a verdict into a decision and its note, or into an error that offers both readings. Names
 * that are `plainlyNames` need no word of the other reading.
 */
export function settle(
  part: keyof typeof EDGES,
  verdict: Verdict,
  { grid }: Table,
  reading: Reading,
  plainlyNames: boolean,
): boolean {
  const { edge, names } = EDGES[part];
  const choice = (meaning: string, value: boolean): Choice => [
    meaning,
    part === 'both' ? { header: value, labels: value } : { [part]: value },
  ];
  const asNames = choice(names, true);
  const asNumbers = choice(reading.subject === 'costs' ? 'costs' : 'coordinates', false);
  if (verdict === 'unclear') throw reading.ambiguity(grid.placeOf(), edge, asNames, asNumbers);
  if (verdict === 'probably numbers') reading.note(`Took ${edge} as ${asNumbers[0]}.`, asNames);
  if (verdict === 'names')
    reading.note(`Took ${edge} as ${names}.`, plainlyNames ? undefined : asNumbers);
  return verdict === 'names';
}

/** An edge of both numbers and text is either names, or numbers with a slip among them. */
export function slipError(
  cell: string,
  place: Place,
  option: 'header' | 'labels',
  reading: Reading,
): Error {
  return reading.errorAt(
    place,
    `${cell} is not a number, but other cells of its ${option === 'header' ? 'row' : 'column'} ` +
      `are. If they are all names, use ${reading.spell({ [option]: true })}.`,
  );
}
