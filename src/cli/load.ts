import { LbapError, type SolveOptions } from '../index.js';
import type { LabelledCosts } from '../io/pairs.js';
import type { Nouns } from '../io/parsed.js';
import { readCapacities, readCostsSpelling, readPointsSpelling, type Named } from '../io/read.js';
import type { Options, Question, Spelling } from '../io/reading.js';
import type { CostsFile, PointsFile } from '../io/types.js';
import { alignAxes } from './axes.js';
import { readBytes } from './files.js';
import type { InputFile, PointsInput, Request } from './request.js';
import type { StatusLine } from './status-line.js';
import { say } from './terminal.js';
import { UsageError } from './usage-error.js';

/** Parsing does not pause, so a file of this size is announced before it starts. */
const SLOW_BYTES = 2 ** 22;

export interface Problem extends LabelledCosts {
  rows: number;
  cols: number;
  /** What to call a row and a column. */
  nouns: [string, string];
  capacity?: SolveOptions['capacity'];
}

type Reader<File> = (spell: Spelling, bytes: Uint8Array, options: Options) => Named<File>;

export function capacityOf({ capacity = 1 }: Problem, col: number): number {
  return typeof capacity === 'number' ? capacity : capacity[col];
}

/** Reads the costs or the two sets of points, and any capacities, and prints what was inferred. */
export async function load(
  { input, capacities, solveOptions }: Request,
  status: StatusLine,
): Promise<Problem> {
  const problem =
    'costs' in input ? await loadCosts(input.costs, status) : await loadPoints(input, status);
  if (!capacities) return { ...problem, capacity: problem.capacity ?? solveOptions.capacity };
  // Columns with no labels go by the numbers that the report gives them.
  const labels = problem.colLabels ?? Array.from({ length: problem.cols }, (_, col) => String(col));
  const { file } = await readFile(capacities, status, (...how) => ({
    file: readCapacities(...how, labels),
  }));
  return { ...problem, capacity: file.capacity };
}

async function loadCosts(input: InputFile, status: StatusLine): Promise<Problem> {
  const { file, nouns = [] } = await readFile<CostsFile>(input, status, readCostsSpelling, false);
  const { costs, rowLabels, colLabels } = file;
  const [rows, cols] = 'rows' in costs ? [costs.rows, costs.cols] : [costs.length, costs[0].length];
  return { costs, rowLabels, colLabels, rows, cols, nouns: orElse(nouns, ['row', 'column']) };
}

const orElse = ([row, col]: Nouns, usual: [string, string]): [string, string] =>
  row === col ? usual : [row ?? usual[0], col ?? usual[1]];

async function loadPoints(input: PointsInput, status: StatusLine): Promise<Problem> {
  const readSide = sharingColumns();
  const sources = await readFile(input.sources, status, readSide);
  const targets = await readFile(input.targets, status, readSide);
  const points = alignAxes(sources.file, targets.file, input);
  return {
    costs: { sources: sources.file.points, targets: points, metric: input.metric },
    rowLabels: sources.file.labels,
    colLabels: targets.file.labels,
    rows: sources.file.points.rows,
    cols: points.rows,
    nouns: orElse([sources.nouns?.[0], targets.nouns?.[0]], ['source', 'target']),
    capacity: targets.file.capacity,
  };
}

/** A reader for both files of points. A column of --id or --ignore need only be in one of them. */
function sharingColumns(): Reader<PointsFile> {
  const absent = new Set<unknown>();
  const read: Reader<PointsFile> = (spell, bytes, options) => {
    try {
      return readPointsSpelling(spell, bytes, options);
    } catch (error) {
      const { option, unknown } = error as Partial<Question>;
      if (
        (option !== 'id' && option !== 'ignore') ||
        unknown === undefined ||
        absent.has(`${option} ${unknown}`)
      )
        throw error;
      absent.add(`${option} ${unknown}`);
      const rest =
        option === 'ignore' ? options.ignore?.filter((name) => name !== unknown) : undefined;
      return read(spell, bytes, { ...options, [option]: rest });
    }
  };
  return read;
}

async function readFile<File extends { notes: string[] }>(
  { path, options, spell }: InputFile,
  status: StatusLine,
  read: Reader<File>,
  namesNotes = true,
): Promise<Named<File>> {
  const name = path === '-' ? 'standard input' : path;
  const bytes = await readBytes(path, name);
  if (bytes.length >= SLOW_BYTES) status.show(`Reading ${Math.round(bytes.length / 1e6)} MB…`);
  let result: Named<File>;
  try {
    result = read(spell, bytes, options);
  } catch (error) {
    throw error instanceof LbapError ? new UsageError(`${name}: ${error.message}`) : error;
  } finally {
    status.clear();
  }
  for (const note of result.file.notes) say(`note: ${namesNotes ? `${name}: ` : ''}${note}`);
  return result;
}
