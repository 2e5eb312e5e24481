import { describe, expect, test } from 'vitest';
import { readFiles, writeFiles } from '../../src/formats.js';
import { surveyOf } from '../../src/project/survey.js';
import { metersBetween } from '../support/pictures.js';
import { fileOf, lacks, useFolder } from '../support/tools.js';

const open = async (text, options, name = 'points.csv') =>
  (await readFiles([fileOf(name, text)], options)).project.sheets[0];
const errorOf = (text, options) =>
  open(text, options).then(
    () => expect.unreachable(),
    (error) => error,
  );

test.each([
  'Punto;Latitud;Longitud\nA;47,25;8,5',
  'Nom,Coordonnée X,Coordonnée Y\nA,8.5,47.25',
  'Punkt\tBreitengrad\tLängengrad\nA\t47,25\t8,5',
  'Nazwa,Szerokość,Długość\nA,47.25,8.5',
  'Название;Широта;Долгота\nA;47,25;8,5',
  '名称,经度,纬度\nA,8.5,47.25',
  '이름,위도,경도\nA,47.25,8.5',
  'name,x,y,longitud\nA,8.5,47.25,120',
  'name,POINT_X,POINT_Y\nA,8.5,47.25',
  'name,Location\nA,"47.25, 8.5"',
  'name;GPS\nA;47,25 8,5',
  'name;Lon/Lat\nA;8.5,47.25',
  `name,Position\nA,47°15'N 8°30'E`,
  'A,"(47.25, 8.5)"',
  'WKT,name\n"POINT (8.5 47.25)",A',
  'name|geom\nA|SRID=4326;POINT Z(8.5 47.25 400)',
  'X,Y,WKT,name\n8.5,47.25,POINT (8.5 47.25),A',
  'A,47.25,N,8.5,E',
])('"%s" is the place A', async (text) => {
  expect((await open(text)).places).toEqual([{ name: 'A', lngLat: [8.5, 47.25] }]);
});

test('a pair in one column may have pixels beside it', async () => {
  const { pins } = await open('x,y,position\n10,20,"47.25, 8.5"\n300,400,"47, 8.6"');
  expect(pins.map(({ pixel, lngLat }) => [...pixel, ...lngLat])).toEqual([
    [10, 20, 8.5, 47.25],
    [300, 400, 8.6, 47],
  ]);
});

test('well-known text gives lines and areas with holes', async () => {
  const { measurements, places } = await open(
    'WKT,name\n"POLYGON ((8 47,8.1 47,8.1 47.1,8 47),(8.06 47.01,8.08 47.01,8.08 47.02,8.06 47.01))",Lot\n' +
      '"LINESTRING (8 47,8.1 47)",Fence\n"MULTIPOINT ((8 47),(9 47))",Trees\nPOINT (8 46),Well',
  );
  expect(measurements).toMatchObject([
    { name: 'Lot', type: 'area', holes: [{ length: 3 }] },
    {
      name: 'Fence',
      points: [
        [8, 47],
        [8.1, 47],
      ],
    },
  ]);
  expect(places.map(({ name }) => name)).toEqual(['Trees', 'Trees', 'Well']);
});

describe('a list without a header', () => {
  // The central meridian of zone 32, at 45° north.
  const [east, north] = ['500000.00', '4982950.40'];

  test.each([
    `101,${north},${east},312.5,IP\n205,4982990.10,500020.00,313.1,OLD FENCE`,
    `101,${east},${north},312.5,IP\n102,500020.00,4982990.10,313.1,`,
    `101 ${north} ${east} 312.5 40\n102 4982990.10 500020.00 313.1 41`,
    `101;${north};${east};312.5`.replaceAll('.', ','),
    `101,${east},${north}`,
    '101,4.9829504E+06,5.0E+05,3.125E+02,IP',
  ])('takes the one order that fits its system: %s', async (text) => {
    const [place] = (await open(text, { crs: 'EPSG:32632' })).places;
    expect(place.name).toBe('101');
    expect(metersBetween(place.lngLat, [9, 45])).toBeLessThan(0.01);
    expect((await errorOf(text)).code).toBe('crs-needed');
  });

  test.each([
    ['1,400000,300000,12,IP\n2,400010,300020,13,IP', { crs: 'EPSG:27700' }],
    ['A,47.25,8.5\nB,47.26,8.6', {}],
    ['Nr,Eins,Zwei,Höhe\n1,47.25,8.5,40\n2,47.26,8.6,41', {}],
  ])('asks where the order is open: %s', async (text, options) => {
    const { code, question } = await errorOf(text, options);
    expect([code, question.rows[0], question.guess.slice(0, 3)]).toEqual([
      'columns-needed',
      text.split('\n')[0].split(','),
      ['name', 'north', 'east'],
    ]);
  });

  test.each([
    ['name,north,east,', [8.5, 47.25]],
    ['PENZ', [47.25, 8.5]],
  ])('takes the columns %s', async (columns, lngLat) => {
    expect((await open('Nr,Eins,Zwei,Höhe\n1,47.25,8.5,40', { columns })).places).toEqual([
      { name: '1', lngLat },
    ]);
  });

  test.each(['name,north,', 'north,north,east', 'east,north,name'])(
    'asks again after the columns %s',
    async (columns) => {
      expect((await errorOf('A,47.25,8.5', { columns })).code).toBe('columns-needed');
    },
  );
});

test.each(['', '#CRS: EPSG:3857\n'])(
  'control points in local metres are told of the way on: %s',
  async (system) => {
    const rows = system
      ? '0,0,0,-400\n0,20,0,0\n15,0,300,-400'
      : '1000,2000,0,-400\n1000,2020,0,0\n1015,2000,300,-400';
    const text = `${system}mapX,mapY,sourceX,sourceY\n${rows}`;
    expect(await errorOf(text)).toMatchObject({
      message: expect.stringMatching(/local grid, name none/),
      question: { mayBeLocal: true },
    });
    expect((await open(text, { crs: 'none' })).distances.map(({ meters }) => meters).sort()).toEqual([
      15, 20, 25,
    ]);
  },
);

describe.skipIf(lacks('ogr2ogr'))('a shapefile from GDAL', () => {
  const { run, put, file } = useFolder();
  const square = (x, y, side) => [
    [x, y],
    [x + side, y],
    [x + side, y + side],
    [x, y + side],
    [x, y],
  ];
  const geometry = {
    type: 'Polygon',
    coordinates: [square(500_000, 5e6, 100), square(500_010, 5_000_010, 20)],
  };
  function write(name, ...flags) {
    put('lot.json', JSON.stringify({ type: 'Feature', properties: { AREA: 7, OWNER: 'Żółć' }, geometry }));
    run('ogr2ogr', ['-f', 'ESRI Shapefile', '-a_srs', 'EPSG:32632', ...flags, name, 'lot.json']);
  }
  const lotIn = async (files, options) => {
    const [sheet] = (await readFiles(files, options)).project.sheets;
    const [shape] = sheet.measurements;
    return [shape.name, surveyOf(sheet).read(shape).figure.value];
  };
  const AREA = expect.closeTo(9600 / 0.9996 ** 2, 2);

  test('opens zipped, with its holes and names', async () => {
    write('lot.shp.zip', '-lco', 'ENCODING=UTF-8');
    expect(await lotIn([file('lot.shp.zip')])).toEqual(['Żółć', AREA]);
  });

  test('opens loose, and says what is missing or cut short', async () => {
    write('lot.shp', '-lco', 'ENCODING=CP1250');
    const [shp, ...others] = ['shp', 'shx', 'dbf', 'prj', 'cpg'].map((ending) => file(`lot.${ending}`));
    expect(await lotIn([...others, shp])).toEqual(['Żółć', AREA]);
    await expect(lotIn([shp])).rejects.toMatchObject({ code: 'crs-needed' });
    expect(await lotIn([shp], { crs: 'EPSG:32632' })).toEqual(['', AREA]);
    await expect(lotIn([others[1]])).rejects.toThrow(/together with the .shp/);
    await expect(lotIn([{ ...shp, bytes: shp.bytes.slice(0, -20) }, ...others])).rejects.toThrow(/cut short/);
  });
});

describe('a Point', () => {
  const point = {
    type: 'point',
    name: 'Well <1>',
    note: 'Lid & "key", 3 m down',
    group: 'Water',
    points: [[8.5, 47.25]],
  };
  async function exported(format) {
    const { project } = await readFiles([
      fileOf('a.json', '{"type":"LineString","coordinates":[[8,47],[8.1,47]]}'),
    ]);
    const [sheet] = project.sheets;
    const measurements = [
      ...sheet.measurements,
      { ...point, id: 'p', space: 'world', color: '#112233', accuracies: [2] },
    ];
    return (await writeFiles({ ...project, sheets: [{ ...sheet, measurements }] }, format)).files[0];
  }

  test.each(['geojson', 'kml', 'gpx', 'csv', 'dxf'])(
    'comes back from %s with its name, note and margin',
    async (format) => {
      const [{ measurements, places }] = (await readFiles([await exported(format)])).project.sheets;
      expect(measurements.filter(({ type }) => type !== 'length')).toMatchObject([
        { ...point, accuracies: [expect.closeTo(2, 2)] },
      ]);
      expect(places).toBeUndefined();
    },
  );

  test('is not read from another program’s DXF', async () => {
    const text = '  0\nSECTION\n  2\nENTITIES\n  0\nPOINT\n 10\n8\n 20\n47\n  0\nENDSEC\n  0\nEOF\n';
    await expect(readFiles([fileOf('a.dxf', text)])).rejects.toThrow('Print the drawing to a PDF');
  });

  test('is a POINT in a DXF, with its name and note', async () => {
    const text = Buffer.from((await exported('dxf')).bytes).toString('latin1');
    expect(text.match(/^POINT\r\n8\r\nWATER/gm)).toHaveLength(1);
    expect(text).toContain(`${point.name} ${point.note}`);
  });
});
