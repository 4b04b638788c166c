import { describe, expect, test } from 'vitest';
import { readCosts, readPoints } from '../../src/io/index.js';
import { errorOf, lines, npyOf, read, shown, toRows } from './files.js';

const table = (text, options?) => read(lines(text), options);

describe('long form has its three columns found', () => {
  test.each([
    [
      'origin_id,origin_lat,dest_id,dest_lat,time/7,50.5,1,51.5,5/7,50.5,2,52.5,6/8,49.5,1,51.5,7',
      '7,8 | 1,2',
    ],
    ['worker,task,cost,year/7,1,5,2030/7,2,6,2030/8,1,7,2031', '7,8 | 1,2'],
    ['km,van,depot,remark/5,a,x,"by road, mostly"/6,a,y,/7,b,x,ok', 'a,b | x,y'],
    ['km,van,depot/5,7,1/6,7,2/7,8,1', '7,8 | 1,2'],
    ['van,km,depot/a,5,x/a,6,y/b,7,x', 'a,b | x,y'],
    ['end,start,fuel/x,a,5/y,a,6/x,b,7', 'a,b | x,y'],
    ['IN_FID,NEAR_FID,NEAR_DIST,NEAR_RANK/7,1,5,1/7,2,6,2/8,1,7,1', '7,8 | 1,2'],
    ['from_name,from_id,to_name,to_id,metres/a,7,x,1,5/a,7,y,2,6/b,8,x,1,7', 'a,b | x,y'],
    ['from,to,leaves,km/a,x,8:00,5/a,y,9:00,6/b,x,8:30,7', 'a,b | x,y'],
    ['from,to,cost/a,x,5,toll road/a,y,6/b,x,7', 'a,b | x,y'],
    ['"from" "to" "cost"/"1" "a" "x" 5/"2" "a" "y" 6/"3" "b" "x" 7', 'a,b | x,y'],
    ['from,to,time/,,min/a,x,5/a,y,6/b,x,7/Total,,18', 'a,b | x,y'],
    ['from,to,time/a,x,0:00:05/a,y,0:00:06/b,x,0:00:07', 'a,b | x,y'],
    ['from,to,cost/a,x,5/a,y,6/a,x,5/b,x,7', 'a,b | x,y'],
    ['a,8:00,5/a,9:00,6/b,8:00,7', 'a,b | 8:00,9:00'],
    ['from,to,cost/Mu\u0308hle,x,5/Mühle,y,6/b,ｘ,7', 'Mu\u0308hle,b | x,y'],
    ['from,to,cost/7,1,5/7.0,2,6/8,1.0,7', '7,8 | 1,2'],
  ])('in %s', (text, labels) => {
    expect(shown(table(text))).toBe(`5,6/7, | ${labels}`);
  });

  test('by content alone, where numbers come as ids do', () => {
    const pairs = [1, 2, 3, 4].flatMap((p) => [1, 2, 3].map((q) => `${p},${q},${p * q}.5,ok`));
    expect(table(pairs.join('/')).rows[3]).toEqual([4.5, 8.5, 12.5]);
  });

  test('by the options before anything else', () => {
    const text = 'from,to,cost,other/x,a,1,5/y,a,2,6/x,b,3,7';
    expect(shown(table(text, { from: 'TO', to: 1, cost: '4' }))).toBe('5,6/7, | a,b | x,y');
    expect(table(text, { ignore: ['cost'], transpose: true }).rows).toEqual([
      [5, 6],
      [7, null],
    ]);
  });

  test('but a slip in the first cost is blamed on that cell', () => {
    for (const text of ['from,to,cost/a,x,closed/b,y,3', 'van,depot,fuel/a,x,about 5/b,y,3']) {
      expect(() => table(text)).toThrow(/^Line 2, column 3: ".*" is not a number/);
    }
    expect(() => table('from,to,cost/a,x,1,5/b,y,3')).toThrow(/^Line 2, column 4: .* 4 cells/);
  });
});

test('ids that differ in letter case are two with a note, or one by option', () => {
  const text = 'from,to,cost/Straße,a,5/STRASSE,b,6/A,strasse,7';
  expect(table(text).rows).toHaveLength(3);
  expect(table(text).notes).toMatch(/"Straße" and "STRASSE".*ignoreCase: true/);
  expect(table(text, { ignoreCase: true }).rowLabels).toEqual(['Straße', 'A']);
  const diagonal = table('from,to,cost/A,a,0/A,b,2', { ignoreCase: true, forbidDiagonal: true });
  expect(diagonal.rows).toEqual([[null, 2]]);
});

describe('a matrix has its labels and costs found', () => {
  test.each([
    'zone,van,A,B/East,x,5,6/East,y,7,8',
    'id,name,A,B/1,x,5,6/2,y,7,8',
    ',name,A,B/0,x,5,6/1,y,7,8',
    'van,zip,A,B/x,90210,5,6/y,10001,7,8',
    'A,B,van/5,6,x/7,8,y',
    'A,van,B,note/5,x,6,new/7,y,8,old',
    'van,A,B,Remarks/x,5,6,new/y,7,8',
    ',A,,B/x,5,,6/y,7,,8',
    ',A,B,Total/x,5,6,11/y,7,8,15/Total,12,14,26',
    'van,A,B/,km,km/x,5,6/y,7,8//Source: the ministry',
    'to,A,B/from,,/x,5,6/y,7,8',
    ',Depots,/van,A,B/x,5,6/y,7,8',
    '| |A|B|/|---|---|---|/|x|5|6|/|y|7|8|',
    ',A,B/x,0:05,0:06/y,0:07,0:08',
  ])('in %s', (text) => {
    expect(shown(table(text))).toBe('5,6/7,8 | x,y | A,B');
  });

  test.each([
    ['first,last,A,B/Al,Ng,1,2/Al,Wu,3,4/Bo,Ng,5,6', {}, '1,2/3,4/5,6 | Al Ng,Al Wu,Bo Ng | A,B'],
    ['0,1,2,3,4/9,8,7,6,5/1,3,5,7,9', {}, '9,8,7,6,5/1,3,5,7,9 |  | 0,1,2,3,4'],
    ['0,1,2,3/1,0,1,2/2,1,0,1/3,2,1,0', {}, '0,1,2,3/1,0,1,2/2,1,0,1/3,2,1,0 |  |'],
    [
      ',Free,Back/x,58.5,1:02.5/y,57,1:04/z,59,1:01',
      {},
      '58.5,62.5/57,64/59,61 | x,y,z | Free,Back',
    ],
    [',8:00,9:00/x,5,6/y,7,8', {}, '5,6/7,8 | x,y | 8:00,9:00'],
    ['van,Code,Test/x,5,6/y,5,8', {}, '5,6/5,8 | x,y | Code,Test'],
    ['A,rig,B/5,31,6/7,32,8', { id: 'RIG' }, '5,6/7,8 | 31,32 | A,B'],
    [
      ',A,B,Supply/x,5,6,9/y,7,8,9/Demand,9,9,',
      { ignore: ['supply', 'Demand'] },
      '5,6/7,8 | x,y | A,B',
    ],
    [',A,B/x,-1,shut/y,7,Shut', { forbid: [-1, 'shut'] }, ',/7, | x,y | A,B'],
    [',A,B,C/x,1,2,3', { transpose: true }, '1/2/3 | A,B,C | x'],
  ])('in %s with %j', (text, options, expected) => {
    expect(shown(table(text, options))).toBe(expected);
  });

  test.each([
    [',A,B,Height/A,0,5,300/B,5,0,400', "ignore: ['Height']"],
    ['van,A,B,Demand/x,5,6,1/y,7,8,2', "ignore: ['Demand']"],
    [',A,B/x,-1,6/y,7,8', 'forbid: [-1]'],
    [',A,B/x,9999,600/y,70,80', 'forbid: [9999]'],
    [',A,B/x,1e9,6/y,-1,8', 'forbid: [-1, 1000000000]'],
  ])('%s keeps its numbers, with a note that names %s', (text, advice) => {
    expect(table(text).rows.flat()).not.toContain(null);
    expect(table(text).notes).toContain(advice);
  });

  test.each([',A,B/x,-1,-6/y,7,8', ',A,B/x,99,80/y,7,8', ',A,B/x,1000,900/y,7,8'])(
    '%s has no stand-in',
    (text) => {
      expect(table(text).notes).not.toContain('forbid');
    },
  );

  test.each([',A,B,C/x,1,2 km,3/y,4,5 km,6', ',A,B/x,1,shut/y,3,shut/z,5,6'])(
    '%s does not lose a column to its slips',
    (text) => {
      expect(() => table(text)).toThrow(/^Line 2, column 3: .* is not a number/);
    },
  );
});

describe('half of a symmetric matrix is mirrored', () => {
  test.each([
    [',A,B,C/A,0/B,1,0/C,2,3,0', 0],
    ['Km/,A,B,C/A,0,1,2/B,0,3/C,0', 0],
    [',A,B,C/A,0,1,2/B,,0,3/C,,,0', 0],
    [',A,B,C/A,,,/B,1,,/C,2,3,', ''],
    [',A,B,C/A/B,1/C,2,3', ''],
    [',A,B/B,1/C,2,3', ''],
    ['A 0/B 1 0/C 2 3 0', 0],
    ['0/1,0/2,3,0', 0],
  ])('%s', (text, own) => {
    expect(table(text).rows.join('/')).toBe(`${own},1,2/1,${own},3/2,3,${own}`);
    expect(table(text).notes).toContain('mirrored');
  });

  test.each([
    [',A,B,C/x,0,1,2/y,,0,3/z,,,0', {}],
    [',A,B,C/A,0,1,2/B,inf,0,3/C,inf,inf,0', {}],
    [',A,B,C/A,0,1,2/B,,0,3/C,,,0', { format: 'matrix' }],
  ])('but not %s with %j', (text, options) => {
    expect(table(text, options).rows[2]).toEqual([null, null, 0]);
  });
});

describe('points have their coordinates found', () => {
  test.each([
    ['id,x,y,weight/7,1,2,9/8,3,4,9', {}, 'x,y'],
    ['Red,X,Y,Name/255,1,2,a/0,3,4,b', {}, 'X,Y'],
    ['x,y,vel_x,vel_y/1,2,9,9/3,4,9,9', {}, 'x,y'],
    ['a,b,weight/1,2,9/3,4,9', {}, 'a,b'],
    ['height,weight/1,2/3,4', {}, 'height,weight'],
    ['p,q,r/2,9,1/4,9,3', { coordinates: ['R', 1] }, 'r,p'],
    [
      'stop_id,stop_lat,stop_lon,x,y/7,2,1,9,9/8,4,3,9,9',
      { geographic: true },
      'stop_lon,stop_lat',
    ],
    ['y,x/2,1/4,3', { geographic: true }, 'x,y'],
    ['lat,lon/2,1/4,3', { geographic: true, coordinates: ['lat', 'lon'] }, 'lon,lat'],
  ])('in %s with %j', (text, options, names) => {
    const { points, coordinateNames } = readPoints(lines(text), options);
    expect([toRows(points).join('/'), coordinateNames.join()]).toEqual(['1,2/3,4', names]);
  });

  test('beside their capacities, in bare numbers too', () => {
    const named = readPoints(lines('site,beds,x,y/a,2,1,5/b,0,3,4'), { capacityColumn: 'Beds' });
    const bare = readPoints(
      npyOf(
        [
          [2, 1, 5],
          [0, 3, 4],
        ],
        Int32Array,
        'i4',
      ),
      { capacityColumn: 1 },
    );
    for (const { points, capacity } of [named, bare]) {
      expect([[...points.data], [...capacity]]).toEqual([
        [1, 5, 3, 4],
        [2, 0],
      ]);
    }
  });

  test.each([
    ['x,y,beds/1,2,2.5', { capacityColumn: 'beds' }, /^Line 2, column 3: .*whole number.*"2.5"/],
    ['p,q/35,139', { geographic: true }, /139 is past ±90.*coordinates: \['q', 'p'\]/],
  ])('%s with %j is refused', (text, options, message) => {
    expect(() => readPoints(lines(text), options)).toThrow(message);
  });

  test.each(['drone,x,y/a,0,0/b,4,0/c,8,1', 'name,lat,lon,beds/a,50,7,3'])(
    '%s is no table of costs',
    (text) => {
      const error = errorOf(() => table(text));
      expect([error.holds, error.message]).toEqual([
        'points',
        expect.stringContaining('--sources'),
      ]);
      expect(table(text, { format: 'matrix' }).rowLabels[0]).toBe('a');
    },
  );
});

test.each([
  [readCosts, 'from,to,km,seconds/a,x,1,2', {}, 'cost', ['km', 'seconds']],
  [readCosts, 'from,to,km,km/a,x,1,2', {}, 'cost', ['3', '4']],
  [readCosts, 'from,to,km/a,x,1', { cost: 'time' }, 'cost', ['from', 'to', 'km']],
  [readCosts, ',A,B/x,1,2', { ignore: ['C'] }, 'ignore', ['1', 'A', 'B']],
  [
    readPoints,
    'old_x,old_y,new_x,new_y/1,2,3,4',
    {},
    'coordinates',
    ['old_x', 'old_y', 'new_x', 'new_y'],
  ],
])(
  'a choice that is the user’s carries its option and columns: %#',
  (reader, text, options, option, columns) => {
    const error = errorOf(() => reader(lines(text), options));
    expect(error).toMatchObject({
      option,
      columns,
      message: expect.stringContaining(`${option}: `),
    });
    const last = columns.at(-1);
    const answer = { [option]: option === 'cost' ? last : [last] };
    expect(() => reader(lines(text), answer)).not.toThrow();
  },
);

test.each([
  [{ cost: 'a', format: 'matrix' }, 'is for long form'],
  [{ id: 'a', labels: false }, 'not both'],
  [{ id: 0 }, 'a number from 1'],
  [{ ignore: 'a' }, 'a list of names'],
  [{ forbid: -1 }, 'a list of numbers'],
])('the options %j are a TypeError', (options, cause) => {
  expect(errorOf(() => readCosts('1,2', options))).toMatchObject({
    name: 'TypeError',
    message: expect.stringContaining(cause),
  });
});
