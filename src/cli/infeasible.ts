import { InfeasibleError, type SolveOptions } from '../index.js';
import { counted } from '../io/reading.js';
import { capacityOf, type Problem } from './load.js';

const MOST_NAMED = 20;

/** Some of the rows, or of the columns. */
interface Group {
  noun: string;
  count: number;
  /** How many pairs they could make between them. */
  room: number;
  text: string;
}

const pluralOf = (noun: string): string => `${noun.replace(/y$/, 'ie')}s`;

/** The same error in the user's terms. */
export function nameCompetitors(
  error: InfeasibleError,
  problem: Problem,
  options: SolveOptions,
): InfeasibleError {
  const { rows, cols, nouns } = problem;
  let room = 0;
  for (let col = 0; col < cols; col++) room += capacityOf(problem, col);
  const { maxSize } = error;
  const { size = Math.min(rows, room), costLimit } = options;
  const wanted =
    options.size === undefined ? 'full assignment' : `assignment of ${counted(size, 'pair')}`;
  const isShortOfRoom = maxSize === Math.min(rows, room);
  const [rowCount, colCount] = [rows, cols].map((count, side) =>
    counted(count, nouns[side], pluralOf(nouns[side])),
  );
  const cause = isShortOfRoom
    ? `the problem has only ${rows <= room ? rowCount : colCount + (room === cols ? '' : `, with room for ${room}`)}`
    : (costLimit === undefined ? '' : `within the cost limit of ${costLimit}, `) +
      findConflict(error, problem, rows <= room);
  const remedy = isShortOfRoom
    ? 'Lower --size'
    : costLimit === undefined
      ? 'Allow more pairs'
      : 'Loosen --cost-limit';
  return new InfeasibleError(
    `No ${wanted} exists: ${cause}. At most ${maxSize.toLocaleString('en-US')} of ${counted(size, 'pair')} can be made. ${remedy}, or use --partial.`,
    error,
  );
}

/**
 * The cover holds every allowed pair. So the lines that it leaves out on the side that must be filled
 * can pair only with its lines on the other side, which have less room.
 */
function findConflict(
  { certificate }: InfeasibleError,
  problem: Problem,
  areRowsNeedy: boolean,
): string {
  const rows = gather(problem, 'row', certificate.rows, !areRowsNeedy);
  const cols = gather(problem, 'col', certificate.cols, areRowsNeedy);
  const [needy, scarce] = areRowsNeedy ? [rows, cols] : [cols, rows];
  if (scarce.count === 0) {
    const open = areRowsNeedy && problem.capacity !== undefined ? ' with room' : '';
    return `${needy.text} ${needy.count === 1 ? 'has' : 'have'} no allowed ${scarce.noun}${open}`;
  }
  if (problem.capacity === undefined) return `${needy.text} compete for only ${scarce.text}`;
  const room = `which ${cols.count === 1 ? 'has' : 'have'} room for ${cols.room.toLocaleString('en-US')}`;
  return areRowsNeedy
    ? `${rows.text} can reach only ${cols.text}, ${room}`
    : `${cols.text}, ${room}, can be reached by only ${rows.text}`;
}

/** The lines in the cover, or those outside it. A closed column counts for nothing in either. */
function gather(
  problem: Problem,
  side: 'row' | 'col',
  cover: Int32Array,
  isInside: boolean,
): Group {
  const isRow = side === 'row';
  const [total, labels] = isRow
    ? [problem.rows, problem.rowLabels]
    : [problem.cols, problem.colLabels];
  const names: (string | number)[] = [];
  let [count, room, next] = [0, 0, 0];
  for (let index = 0; index < total; index++) {
    const isCovered = cover[next] === index;
    if (isCovered) next++;
    const weight = isRow ? 1 : capacityOf(problem, index);
    if (isCovered !== isInside || weight === 0) continue;
    room += weight;
    if (count++ < MOST_NAMED) names.push(labels ? JSON.stringify(labels[index]) : index);
  }
  const noun = problem.nouns[Number(!isRow)];
  const rest = count > names.length ? ` and ${counted(count - names.length, 'other')}` : '';
  const text = `${counted(count, noun, pluralOf(noun))} (${labels ? '' : 'counting from 0: '}${names.join(', ')}${rest})`;
  return { noun, count, room, text };
}
