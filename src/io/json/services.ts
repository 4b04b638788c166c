/* The answers of routing services, as rows of numbers with `null` for no route. */
import { describe } from '../../base/describe.js';
import { InvalidCostsError } from '../../base/errors.js';
import { checkDenseLimits } from '../../base/limits.js';
import { isCount } from '../../base/kinds.js';
import { listed, type Reading } from '../reading.js';
import { isFields, type Fields } from './document.js';

export interface Routes {
  rows: unknown[][];
  rowLabels?: string[];
  colLabels?: string[];
}

/** The fields that hold each table, in Google's two services and in Valhalla. */
const MEASURES = {
  durations: ['duration', 'time', 'duration_in_traffic', 'staticDuration'],
  distances: ['distance', 'distanceMeters'],
};

const isListOfFields = (value: unknown): value is Fields[] =>
  Array.isArray(value) && value.length > 0 && value.every(isFields);

/** Nothing, if the JSON is from none of the services that give an object for each pair. */
export function readRoutes(root: unknown, reading: Reading): Routes | undefined {
  if (
    isListOfFields(root) &&
    root.some((pair) => 'originIndex' in pair || 'destinationIndex' in pair)
  ) {
    return { rows: measure(arrange(root, 'originIndex', 'destinationIndex'), reading) };
  }
  if (!isFields(root)) return undefined;
  const { rows, sources_to_targets: pairs } = root;
  if (isListOfFields(rows) && rows.every(({ elements }) => Array.isArray(elements))) {
    return {
      rows: measure(
        rows.map(({ elements }) => elements as unknown[]),
        reading,
      ),
      rowLabels: namesOf(root.origin_addresses ?? root.originAddresses),
      colLabels: namesOf(root.destination_addresses ?? root.destinationAddresses),
    };
  }
  if (isListOfFields(pairs))
    return { rows: measure(arrange(pairs, 'from_index', 'to_index'), reading) };
  const isNested = Array.isArray(pairs) && pairs.every(Array.isArray);
  return isNested ? { rows: measure(pairs, reading) } : undefined;
}

/** Pairs that come in any order. Google leaves out an index of 0. */
function arrange(pairs: Fields[], rowKey: string, colKey: string): unknown[][] {
  const places = pairs.map((pair) => [pair[rowKey] ?? 0, pair[colKey] ?? 0] as number[]);
  const odd = places.flat().find((index) => !isCount(index) || index >= 2 * pairs.length);
  if (odd !== undefined) {
    throw new InvalidCostsError(
      `${describe(odd)} is no ${rowKey} or ${colKey} in a list of ${pairs.length} pairs.`,
    );
  }
  const [rows, cols] = [0, 1].map((side) =>
    places.reduce((most, place) => Math.max(most, place[side] + 1), 0),
  );
  checkDenseLimits(rows, cols);
  const arranged = Array.from({ length: rows }, () => Array<unknown>(cols));
  places.forEach(([row, col], index) => (arranged[row][col] = pairs[index]));
  return arranged;
}

function measure(rows: unknown[][], reading: Reading): unknown[][] {
  const fields = Object.values(MEASURES).flat();
  const present = fields.filter((field) =>
    rows.some((pairs) => pairs.some((pair) => isFields(pair) && field in pair)),
  );
  const field = chooseField(present, reading);
  return rows.map((pairs) =>
    Array.from(pairs, (pair) => (isFields(pair) && hasRoute(pair) ? valueOf(pair, field) : null)),
  );
}

function chooseField(present: string[], reading: Reading): string {
  const { table, cost } = reading.options;
  const wanted = cost === undefined ? table && MEASURES[table] : [String(cost)];
  const field = present.find(
    (name) => wanted?.some((it) => it.toLowerCase() === name.toLowerCase()) ?? true,
  );
  if (field === undefined && wanted && present.length > 0) {
    const problem = `The pairs have no ${describe(cost ?? table)}, only ${listed(present.map(describe))}.`;
    throw reading.question(problem, { option: 'cost', columns: present });
  }
  if (
    !wanted &&
    MEASURES.durations.includes(field ?? '') &&
    present.some((name) => MEASURES.distances.includes(name))
  ) {
    reading.note('Took the durations.', ['the distances', { table: 'distances' }]);
  }
  return field ?? '';
}

function hasRoute({ status = 'OK', condition }: Fields): boolean {
  return (
    (isFields(status) ? !status.code : /^\s*ok/i.test(String(status).normalize('NFKC'))) &&
    condition !== 'ROUTE_NOT_FOUND'
  );
}

function valueOf(pair: Fields, field: string): unknown {
  // Google leaves out a distance of 0 too, and writes seconds as "160s".
  const value = pair[field] ?? (field === 'distanceMeters' ? 0 : null);
  if (typeof value === 'string' && /^[\d.]+s$/.test(value)) return Number(value.slice(0, -1));
  return isFields(value) ? value.value : value;
}

/** Routing services name waypoints after their streets, which may have no name or the same one. */
export function namesOf(waypoints: unknown): string[] | undefined {
  if (!Array.isArray(waypoints) || waypoints.length === 0) return undefined;
  const names: unknown[] = waypoints.map((waypoint) => waypoint?.name ?? waypoint);
  const areNames = names.every((name) => typeof name === 'string' && name !== '');
  return areNames && new Set(names).size === names.length ? (names as string[]) : undefined;
}
