import { describe, expect, test } from 'vitest';
import { readPoints } from '../../src/io/index.js';
import { errorOf, read, shown, toRows } from './files.js';

const json = (value, options?) => read(JSON.stringify(value), options);
const PAIRS = [
  ['a', 'x', 5],
  ['a', 'y', 6],
  ['b', 'x', 7],
];
const RECORDS = PAIRS.map(([from, to, cost]) => ({ from, to, cost }));

test.each(
  Object.entries({
    records: RECORDS,
    'records with more keys, some nested': PAIRS.map(([van, id, value]) => ({
      note: 'ok',
      time: { text: 'soon', value },
      van,
      to: { id },
    })),
    'wrapped records': { count: 3, result: { pairs: RECORDS } },
    triples: PAIRS,
    columns: { from: ['a', 'a', 'b'], to: ['x', 'y', 'x'], cost: [5, 6, 7] },
    'columns by index': {
      from: { 0: 'a', 1: 'a', 2: 'b' },
      to: { 0: 'x', 1: 'y', 2: 'x' },
      cost: { 0: 5, 1: 6, 2: 7 },
    },
    'an object of objects': { a: { x: 5, y: 6 }, b: { x: 7 } },
    'an object of objects of records': { a: { x: { km: 5 }, y: { km: 6 } }, b: { x: { km: 7 } } },
    'a record for each row': [
      { name: 'a', x: 5, y: 6 },
      { x: 7, name: 'b', y: null },
    ],
    'rows with names': [
      ['', 'x', 'y'],
      ['a', 5, 6],
      ['b', 7, null],
    ],
    'pandas, split': {
      columns: ['x', 'y'],
      index: ['a', 'b'],
      data: [
        [5, 6],
        [7, null],
      ],
    },
  }),
)('costs as %s', (_, value) => {
  expect(shown(json(value))).toBe('5,6/7, | a,b | x,y');
});

test('records may come one a line, or inside a fence', () => {
  const texts = [
    RECORDS.map((record) => JSON.stringify(record)).join('\n'),
    `\`\`\`json\n${JSON.stringify(RECORDS)}\n\`\`\`\n`,
  ];
  for (const text of texts) expect(shown(read(text))).toBe('5,6/7, | a,b | x,y');
});

describe('a routing service', () => {
  const element = (seconds) => ({
    status: 'OK',
    duration: { value: seconds },
    distance: { value: 10 * seconds },
  });
  const leg = (from_index, to_index, time) => ({
    from_index,
    to_index,
    time,
    distance: time && 10 * time,
  });
  const legs = [
    [leg(0, 0, 5), leg(0, 1, 6)],
    [leg(1, 0, 7), leg(1, 1, null)],
  ];
  const route = (seconds) => ({
    status: {},
    duration: `${seconds}s`,
    distanceMeters: 10 * seconds,
  });

  test.each(
    Object.entries({
      'Google Distance Matrix': {
        rows: [
          { elements: [element(5), element(6)] },
          { elements: [element(7), { ...element(0), status: 'ZERO_RESULTS' }] },
        ],
      },
      'Google Routes': [
        { originIndex: 1, destinationIndex: 1, condition: 'ROUTE_NOT_FOUND' },
        { originIndex: 1, ...route(7) },
        route(5),
        { destinationIndex: 1, ...route(6) },
      ],
      Valhalla: { sources_to_targets: legs },
      'Valhalla, flat': { sources_to_targets: legs.flat().reverse() },
      'Valhalla, short': {
        sources_to_targets: {
          durations: [
            [5, 6],
            [7, null],
          ],
          distances: [
            [50, 60],
            [70, null],
          ],
        },
        sources: [{ lat: 1 }],
      },
    }),
  )('%s gives durations or distances, and forbids a pair with no route', (_, value) => {
    expect(json(value).rows.join('/')).toBe('5,6/7,');
    expect(json(value).notes).toContain("table: 'distances'");
    expect(json(value, { table: 'distances' }).rows.join('/')).toBe('50,60/70,');
  });

  test('labels by address, and may have the cost named', () => {
    const value = {
      origin_addresses: ['a'],
      destination_addresses: ['x'],
      rows: [{ elements: [element(5)] }],
    };
    expect(shown(json(value, { cost: 'distance' }))).toBe('50 | a | x');
  });

  test('that refused the request is quoted', () => {
    expect(() => json({ rows: [], status: 'REQUEST_DENIED', error_message: 'No key' })).toThrow(
      'It says "No key"',
    );
  });
});

test('a fault in a record is placed by its number and key', () => {
  expect(() => json([...RECORDS, { from: 'b', to: 'y', cost: 'far' }])).toThrow(
    /^Record 4, key "cost": "far"/,
  );
  expect(() => json([...RECORDS, 5])).toThrow('Record 4 is 5');
});

test('one of several tables is picked by its key', () => {
  const value = { day: [[1]], night: [[2]], unit: 's' };
  expect(errorOf(() => json(value))).toMatchObject({ option: 'sheet', columns: ['day', 'night'] });
  expect(json(value, { sheet: 'night' }).rows).toEqual([[2]]);
});

describe('points', () => {
  const feature = (name, coordinates, type = 'Point') => ({
    type: 'Feature',
    properties: { name, beds: 3 },
    geometry: { type, coordinates },
  });
  const collection = (...features) => ({ type: 'FeatureCollection', features });

  test.each(
    Object.entries({
      GeoJSON: collection(feature('a', [1, 2]), feature('b', [3, 4, 99])),
      records: [
        { y: 2, x: 1, id: 'a' },
        { id: 'b', x: 3, y: 4 },
      ],
      'nested records': [
        { id: 'a', at: { lat: 2, lng: 1 } },
        { id: 'b', at: { lat: 4, lng: 3 } },
      ],
      'arrays by label': { a: [1, 2], b: [3, 4] },
      columns: { name: ['a', 'b'], lat: [2, 4], lon: [1, 3] },
    }),
  )('as %s', (_, value) => {
    const { points, labels } = readPoints(JSON.stringify(value), { geographic: true });
    expect([toRows(points).join('/'), labels]).toEqual(['1,2/3,4', ['a', 'b']]);
  });

  test('in GeoJSON are no costs, and no other shape is one', () => {
    expect(() => json(collection(feature('a', [1, 2])))).toThrow('--sources');
    const line = JSON.stringify(collection(feature('a', [[1, 2]], 'LineString')));
    expect(() => readPoints(line)).toThrow('Feature 1 is a "LineString"');
  });
});
