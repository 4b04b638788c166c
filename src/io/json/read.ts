import { describe } from '../../base/describe.js';
import { checkDenseLimits } from '../../base/limits.js';
import { CellReader, forbiddingWords } from '../cell-reader.js';
import { isClock, isText } from '../numbers.js';
import { DenseBuilder, type Dense, type Parsed } from '../parsed.js';
import {
  counted,
  errorAt,
  listed,
  pointsAsCostsError,
  type Place,
  type Reading,
} from '../reading.js';
import { ValueRow, type Source } from '../sources/source.js';
import type { Text } from '../text.js';
import { isFields, parseJson, type Fields } from './document.js';
import { placeInJson, type Path } from './place.js';
import { fromFeatures, fromKeyed, fromRecords, labelled, toValue } from './records.js';
import { namesOf, readRoutes } from './services.js';

/** Where the value at a path stands in the text. */
type Locate = (...path: Path) => Place;

const TABLES = ['durations', 'distances'] as const;
const GEOJSON = ['Feature', 'Point', 'MultiPoint'];
/** How many objects may stand around the table. */
const DEEPEST = 4;

/** Rows of bare numbers are a matrix as they stand. Every other shape is a table. */
export function readJson(file: Text, reading: Reading): Parsed | Source {
  const { root, text } = parseJson(file);
  return readValue(root, (...path) => placeInJson(text, path), reading, 0);
}

function readValue(
  value: unknown,
  locate: Locate,
  reading: Reading,
  depth: number,
): Parsed | Source {
  const features = featuresOf(value);
  if (features && reading.subject === 'costs') throw pointsAsCostsError('GeoJSON');
  if (features) return fromFeatures(features, reading);
  const routes = readRoutes(value, reading);
  if (routes) {
    const costs = readRows(routes.rows, () => locate(), reading);
    return { ...withLabels(costs, routes.rowLabels, routes.colLabels), tookCost: true };
  }
  if (Array.isArray(value)) return readList(value, locate, reading);

  const fields = Object(value) as Fields;
  const inside =
    (key: string): Locate =>
    (...path) =>
      locate(key, ...path);
  // Valhalla's short form.
  if (isFields(fields.sources_to_targets) && depth === 0) {
    return readValue(fields.sources_to_targets, inside('sources_to_targets'), reading, 1);
  }
  const table = chooseTable(fields, reading);
  if (table) {
    const costs = readRows(fields[table] as unknown[], inside(table), reading);
    return withLabels(costs, namesOf(fields.sources), namesOf(fields.destinations));
  }
  const keys = Object.keys(fields);
  const holders = keys.filter((key) => holdsTable(fields[key]));
  if (isFields(value) && keys.length > 0 && isKeyed(fields, holders))
    return readKeyed(fields, reading);
  if (holders.length === 0 || depth === DEEPEST) throw noTableError(fields, locate, reading);

  const key = chooseHolder(holders, fields, reading);
  const { columns, index } = fields;
  // As pandas writes it, with orient='split'.
  if (key === 'data' && Array.isArray(columns) && isRows(fields.data)) {
    const records = fields.data.map((cells) =>
      columns.map((name, at): [string, unknown] => [String(name), cells[at]]),
    );
    const isLabelled = Array.isArray(index) && index.some((label, at) => label !== at);
    return isLabelled
      ? labelled(index.map(String), records, reading)
      : fromRecords(records.map(Object.fromEntries), reading);
  }
  return readValue(fields[key], inside(key), reading, depth + 1);
}

function featuresOf(value: unknown): unknown[] | undefined {
  const isFeature = (item: unknown): boolean =>
    isFields(item) &&
    GEOJSON.includes(item.type as string) &&
    ('geometry' in item || 'coordinates' in item);
  if (Array.isArray(value)) return isFeature(value[0]) ? value : undefined;
  if (isFeature(value)) return [value];
  const { type, features, geometries } = Object(value) as Fields;
  const members =
    type === 'FeatureCollection' ? features : type === 'GeometryCollection' && geometries;
  return Array.isArray(members) ? members : undefined;
}

const isRows = (value: unknown): value is unknown[][] =>
  Array.isArray(value) && value.length > 0 && value.every(Array.isArray);

/** Whether a value is a list or an object of lists or objects. */
function holdsTable(value: unknown): boolean {
  return (
    typeof value === 'object' &&
    value !== null &&
    Object.values(value).some((inner) => typeof inner === 'object' && inner !== null)
  );
}

/** Whether the keys are labels or the names of columns, and not those of a wrapping. */
function isKeyed(fields: Fields, holders: string[]): boolean {
  const values = Object.values(fields);
  if (values.every((value) => typeof value === 'number')) return true;
  if (holders.length === 0) return values.every(Array.isArray) || values.every(isFields);
  const isLeaf = (pair: unknown): boolean =>
    !Array.isArray(pair) &&
    (!holdsTable(pair) ||
      Object.values(pair as Fields).every((part) =>
        isFields(part) ? 'value' in part : !Array.isArray(part),
      ));
  return (
    values.length > 1 &&
    values.every((inner) => isFields(inner) && Object.values(inner).every(isLeaf))
  );
}

function readKeyed(fields: Fields, reading: Reading): Source {
  const values = Object.values(fields);
  if (typeof values[0] !== 'number') return fromKeyed(fields, reading);
  return labelled(
    Object.keys(fields),
    values.map((value) => [['value', value]]),
    reading,
  );
}

function chooseTable(fields: Fields, reading: Reading): string | undefined {
  const wanted = reading.options.table ? [reading.options.table] : TABLES;
  const isTable = (rows: unknown): boolean =>
    Array.isArray(rows) && (rows.length === 0 || Array.isArray(rows[0]));
  const [name, other] = wanted.filter((table) => isTable(fields[table]));
  if (other) reading.note(`Took the ${name}.`, [`the ${other}`, { table: other }]);
  return name;
}

function chooseHolder(holders: string[], fields: Fields, reading: Reading): string {
  const { sheet, table } = reading.options;
  const missesTable = table && TABLES.some((name) => holders.includes(name));
  if (missesTable) throw reading.errorAt({ line: 1, column: 1 }, `the JSON has no ${table} table.`);
  const matrices = holders.filter((key) => isRows(fields[key]) || /^(?:links|edges)$/.test(key));
  const likely = reading.subject === 'costs' && matrices.length > 0 ? matrices : holders;
  const key =
    holders.find((name) => name === sheet) ?? (likely.length === 1 ? likely[0] : undefined);
  if (key === undefined) {
    throw reading.question(`The JSON holds several tables: ${listed(holders.map(describe))}.`, {
      option: 'sheet',
      columns: holders,
    });
  }
  if (key !== sheet && Object.keys(fields).length > 1)
    reading.note(`Took the table under the key ${describe(key)}.`);
  return key;
}

function noTableError(fields: Fields, locate: Locate, { options }: Reading): Error {
  const message =
    fields.message ??
    fields.error_message ??
    Object(fields.error).message ??
    fields.error ??
    fields.status;
  const said = typeof message === 'string' ? ` It says ${describe(message)}.` : '';
  return errorAt(
    locate(),
    `the JSON has no rows, no records and no ${options.table ?? TABLES.join(' or ')} table.${said}`,
  );
}

function readList(list: unknown[], locate: Locate, reading: Reading): Parsed | Source {
  if (isFields(list[0])) return fromRecords(list, reading);
  const isForbidden = forbiddingWords(reading);
  const isName = (cell: unknown): boolean =>
    typeof cell === 'string' && isText(cell.trim()) && !isClock(cell) && !isForbidden(cell);
  if (!isRows(list) || !list[0].some(isName)) return { costs: readRows(list, locate, reading) };
  reading.places = { unit: 'row', name: ({ line, column }) => `Row ${line}, item ${column}` };
  return {
    *rows(skip) {
      for (let row = skip; row < list.length; row++)
        yield new ValueRow(list[row].map(toValue), row + 1);
    },
  };
}

function readRows(rows: unknown[], locate: Locate, reading: Reading): Dense {
  const cols = Array.isArray(rows[0]) ? rows[0].length : 0;
  checkDenseLimits(rows.length, cols);
  rows.forEach((cells, row) => {
    if (Array.isArray(cells) && cells.length === cols) return;
    const problem = Array.isArray(cells)
      ? `this row has ${counted(cells.length, 'entry', 'entries')}, but the first has ${cols}.`
      : `a row must be an array of numbers, not ${describe(cells)}.`;
    throw errorAt({ ...locate(row), row }, problem);
  });

  const reader = new CellReader(reading);
  const matrix = new DenseBuilder(rows.length, cols);
  (rows as unknown[][]).forEach((cells, row) => {
    for (let col = 0; col < cols; col++) {
      const cell = cells[col];
      const cost = Number.isFinite(cell) ? (cell as number) : reader.read(String(toValue(cell)));
      if (Number.isNaN(cost))
        throw reader.error(String(toValue(cell)), { ...locate(row, col), row, col });
      matrix.set(row, col, cost);
    }
  });
  return matrix.build();
}

function withLabels(costs: Dense, rowLabels?: string[], colLabels?: string[]): Parsed {
  return {
    costs,
    ...(rowLabels?.length === costs.rows && { rowLabels }),
    ...(colLabels?.length === costs.cols && { colLabels }),
  };
}
