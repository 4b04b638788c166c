import { describe } from '../base/describe.js';
import { checkDenseLimits } from '../base/limits.js';
import { placeInJson, type Path } from './json-place.js';
import { CellReader } from './numbers.js';
import { DenseBuilder, type Dense, type Parsed } from './parsed.js';
import { counted, errorAt, type Reading } from './reading.js';
import type { Text } from './text.js';

type Fields = Record<string, unknown>;

const TABLES = ['durations', 'distances'] as const;

/** A title or a label may start with a bracket too. A comment or a fence above JSON is its fault. */
export function isJson({ start }: Text): boolean {
  const code = start.replace(/^(?:\/\/|```).*\n\s*/, '');
  return /^(?:\[\s*(?:[[\]{"]|[\d.-]+\s*,|\/[/*]|$)|\{\s*(?:["'}]|\w+\s*:|\/[/*]|$))/.test(code);
}

export function readJson(file: Text, reading: Reading): Parsed {
  const text = withoutInfinities(file.whole());
  const root = parse(text);
  if (Array.isArray(root)) return { costs: readRows(root, [], text, reading) };

  const fields = Object(root) as Fields;
  const name = chooseTable(fields, text, reading);
  const costs = readRows(fields[name] as unknown[], [name], text, reading);
  const rowLabels = namesOf(fields.sources, costs.rows);
  const colLabels = namesOf(fields.destinations, costs.cols);
  return { costs, ...(rowLabels && { rowLabels }), ...(colLabels && { colLabels }) };
}

/** Python writes `Infinity`, which is not JSON. The padding keeps every column where it was. */
function withoutInfinities(text: string): string {
  if (!text.includes('Infinity')) return text;
  let isInString = false;
  return text.replace(/\\.|"|-?Infinity/g, (token) => {
    if (token === '"') isInString = !isInString;
    return !isInString && token.endsWith('Infinity') ? 'null'.padEnd(token.length) : token;
  });
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const place = placeInJson(text);
    const rest = text.split('\n', place.line)[place.line - 1].slice(place.column - 1);
    const problem = rest ? `${describe(rest)} is not valid JSON here.` : 'the JSON is cut short.';
    throw errorAt(place, problem);
  }
}

function chooseTable(fields: Fields, text: string, reading: Reading): string {
  const wanted = reading.options.table ? [reading.options.table] : TABLES;
  const [name, other] = wanted.filter((table) => Array.isArray(fields[table]));
  if (!name) {
    const said = typeof fields.message === 'string' ? ` It says ${describe(fields.message)}.` : '';
    const problem = `the JSON is no array of rows and has no ${wanted.join(' or ')} table.${said}`;
    throw errorAt(placeInJson(text, []), problem);
  }
  if (other) reading.note(`Took the ${name}.`, [`the ${other}`, { table: other }]);
  return name;
}

function readRows(rows: unknown[], path: Path, text: string, reading: Reading): Dense {
  const cols = Array.isArray(rows[0]) ? rows[0].length : 0;
  checkDenseLimits(rows.length, cols);
  rows.forEach((cells, row) => {
    if (Array.isArray(cells) && cells.length === cols) return;
    const problem = Array.isArray(cells)
      ? `this row has ${counted(cells.length, 'entry', 'entries')}, but the first has ${cols}.`
      : `a row must be an array of numbers, not ${describe(cells)}.`;
    throw errorAt({ ...placeInJson(text, [...path, row]), row }, problem);
  });

  const reader = new CellReader(reading.options.decimal ?? '.', reading);
  const matrix = new DenseBuilder(rows.length, cols);
  (rows as unknown[][]).forEach((cells, row) => {
    for (let col = 0; col < cols; col++) {
      const cell = cells[col];
      const cost = Number.isFinite(cell) ? (cell as number) : reader.read(asText(cell));
      if (Number.isNaN(cost)) {
        throw reader.error(asText(cell), { ...placeInJson(text, [...path, row, col]), row, col });
      }
      matrix.set(row, col, cost);
    }
  });
  return matrix.build();
}

function asText(cell: unknown): string {
  if (typeof cell === 'string') return cell.trim();
  return Array.isArray(cell) ? '[…]' : typeof cell === 'object' && cell ? '{…}' : String(cell);
}

/** Routing services name waypoints after their streets, which may have no name or the same one. */
function namesOf(waypoints: unknown, count: number): string[] | undefined {
  if (!Array.isArray(waypoints) || waypoints.length !== count || count === 0) return undefined;
  const names: unknown[] = waypoints.map((waypoint) => waypoint?.name);
  const areNames = names.every((name) => typeof name === 'string' && name !== '');
  return areNames && new Set(names).size === count ? (names as string[]) : undefined;
}
