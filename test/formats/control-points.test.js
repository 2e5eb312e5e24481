import { describe, expect, test } from 'vitest';
import { calibrate } from '../../src/calibration/calibrate.js';
import { parseProject, readFiles, writeFiles } from '../../src/formats.js';
import { surveyOf } from '../../src/project/survey.js';
import { metersBetween, planAt, quartersPng, withExif } from '../support/pictures.js';
import { fileOf } from '../support/tools.js';

const ROWS = [
  [100.5, 120.25, 8.5412345, 47.3712345],
  [900, 110, 8.5523456, 47.3713456],
  [880.75, 700, 8.5521234, 47.3654321],
];
const picture = fileOf('Plan.PNG', quartersPng());
const lines = (header, row, end = '\n') => [...header, ...ROWS.map(row)].join(end) + end;
const qgis = (header = 'mapX,mapY,sourceX,sourceY,enable') =>
  lines([header], ([x, y, lng, lat]) => `${lng},${lat},${x},${-y},1`);
const german = (row) => row.join(';').replaceAll('.', ',');
const read = (content, options, ...others) => readFiles([fileOf('plan.points', content), ...others], options);
const pinsOf = async (...args) => (await read(...args)).project.sheets[0].pins;
const failure = (...args) =>
  read(...args).then(
    () => 'it opened',
    (error) => error,
  );

test.each([
  ['QGIS 3', `#CRS: \n${qgis()}`],
  ['QGIS 2', qgis('mapX,mapY,pixelX,pixelY,enable')],
  [
    'QGIS 1, with tabs and y downwards',
    lines(['mapX\tmapY\tpixelX\tpixelY'], ([x, y, ...at]) => [...at, x, y].join('\t')),
  ],
  ['UTF-16', Buffer.from(`\uFEFF${qgis()}`, 'utf16le')],
  [
    'a legacy code page',
    Buffer.from(
      `#CRS: GEOGCS["Bézier",DATUM["WGS_1984",SPHEROID["WGS ` +
        `84",6378137,298.257223563]],UNIT["degree",0.0174532925199433]]\n${qgis()}`,
      'latin1',
    ),
  ],
  ['GDAL text', lines([], (row) => `  ${row.join('   ')}`, '\r\n')],
  ['GDAL text with heights', lines([], (row) => [...row, 0].join(' '))],
  ['a GDAL command', `gdal_translate ${ROWS.map((row) => `-gcp ${row.join(' ')}`).join(' ')} a.png b.tif`],
  ['a total below', `${qgis()}Total,142,1,1,1`],
  ['an empty column', lines([], ([x, ...rest]) => [x, '', ...rest].join('\t'))],
  ['ArcGIS', lines([], ([x, y, ...at], i) => [i + 1, x, -y, ...at].join())],
  ['latitude first', lines(['Name,LAT,Lon,Y,X'], ([x, y, lng, lat]) => `"a, b",${lat},${lng},${y},${x}`)],
  [
    'a German sheet with a title',
    lines(['Passpunkte 2024;;;', ';;;', 'x;y;Longitude (°);Latitude (°)', ''], german, '\r'),
  ],
])('%s gives the same pins', async (_, content) => {
  const pins = await pinsOf(content, {}, picture);
  expect(pins.map(({ pixel, lngLat }) => [...pixel, ...lngLat])).toEqual(ROWS);
});

test('a row that is turned off stays, turned off', async () => {
  expect((await pinsOf(qgis().replace(/1\n$/, '0\n'))).map(({ enabled }) => enabled)).toEqual([
    true,
    true,
    false,
  ]);
});

const UTM = 'x,y,east,north\n0,0,500000,0\n800,0,500800,0\n0,600,500000,-600';

test('projected values need a system, and land on it', async () => {
  expect(await failure(UTM)).toMatchObject({ code: 'crs-needed', question: { option: 'crs' } });
  expect(await failure(`#CRS: EPSG:4326\n${UTM}`)).toMatchObject({ code: 'crs-mismatch' });
  expect(await failure(qgis(), { crs: 'EPSG:32632' })).toMatchObject({ code: 'crs-mismatch' });
  expect(await failure(UTM, { crs: 'EPSG:999999' })).toMatchObject({
    message: expect.stringContaining('EPSG:999999'),
  });
  for (const crs of [
    'EPSG:32632',
    '32632',
    'epsg 32632',
    'urn:ogc:def:crs:EPSG::32632',
    'urn:ogc:def:crs:EPSG:6.6:32632',
    '+proj=utm +zone=32 +datum=WGS84',
  ]) {
    expect(metersBetween((await pinsOf(UTM, { crs }))[0].lngLat, [9, 0])).toBeLessThan(1e-6);
  }
});

test('swapped coordinates are named, and exchanged on request', async () => {
  const sydney = '0 0 -33.85 151.2\n900 0 -33.85 151.21';
  expect(await failure(sydney)).toMatchObject({ code: 'swapped-coordinates', question: { option: 'swap' } });
  expect((await pinsOf(sydney, { swap: true }))[0].lngLat).toEqual([151.2, -33.85]);
  expect(await failure('0 0 5500000 3500000\n900 0 5500000 3500900', { crs: 'EPSG:31467' })).toMatchObject({
    code: 'swapped-coordinates',
  });
});

test('source columns in a map’s own system are refused, or converted with its world file', async () => {
  const placed = lines(['mapX,mapY,sourceX,sourceY'], ([x, y, lng, lat]) =>
    [lng, lat, 465000 + 2 * x, 5247000 - 2 * y].join(),
  );
  expect(await failure(placed, {}, picture)).toMatchObject({ code: 'not-pixels' });
  const sidecars = [
    fileOf('plan.pgw', '2\n0\n0\n-2\n465001\n5246999\n'),
    fileOf('plan.prj', '+proj=utm +zone=32 +datum=WGS84'),
  ];
  const pins = await pinsOf(`#CRS: EPSG:4326\n${placed}`, {}, picture, ...sidecars);
  pins.forEach(({ pixel }, i) => pixel.forEach((value, axis) => expect(value).toBeCloseTo(ROWS[i][axis], 6)));
  expect(
    await failure(
      lines([], ([x, y, ...at]) => [x / 100, y / 100, ...at].join(' ')),
      {},
      picture,
    ),
  ).toMatchObject({ code: 'not-pixels' });
});

test('pixels of a turned photo count as they are stored', async () => {
  // Only a frame header: 800 rows of 1,000 pixels. Orientation 6 turns it clockwise.
  const jpeg = withExif(Buffer.from([0xff, 0xd8, 0xff, 0xc0, 0, 8, 8, 3, 32, 3, 232, 0]), [[0x112, 3, [6]]]);
  const [sheet] = (await read(qgis(), {}, fileOf('plan.jpg', jpeg))).project.sheets;
  expect(sheet.image).toMatchObject({ width: 800, height: 1000 });
  expect(sheet.pins[0].pixel).toEqual([800 - 120.25, 100.5]);
});

test.each([
  [qgis().replace('900', '9OO'), /plan\.points: Line 3: "9OO" is not a number/],
  [qgis().replace(',-110', ','), /Line 3: column 4 is empty/],
  ['x;y;lon;lat\n1,234;5;8;47', /could mean 1234 or 1\.234/],
  ['mapX,mapY,sourceX,sourceY\n', /no points/],
  ['1\t2\tNaN\t47\n5\t6\t8\t47', /Line 1: "NaN"/],
  [qgis().replace('8.5412345', '#DIV/0!'), /Line 2: "#DIV/],
  ['Dear reader,\nthis is a letter.', /not a picture, a PDF or a list of points/],
])('a fault is named, case %#', async (content, message) => {
  expect((await failure(content)).message).toMatch(message);
});

test('a sidecar finds its picture by name, and asks where it cannot', async () => {
  const other = fileOf('other.png', quartersPng(1000, 900));
  const { project } = await read(qgis(), {}, other, picture);
  expect(project.sheets.map(({ name, pins }) => [name, pins.length])).toEqual([
    ['other', 0],
    ['Plan', 3],
  ]);
  expect(await failure(qgis(), {}, other, { ...picture, name: 'third.png' })).toMatchObject({
    code: 'which-picture',
  });
});

test('two bare columns are positions, and not a world file with decimal commas', async () => {
  for (const rows of [2, 6, 9]) {
    const { project } = await readFiles([
      fileOf('stops.csv', `lon,lat\n${'8.5,47\n8.6,47.5\n8,47\n'.repeat(3).split('\n', rows).join('\n')}`),
    ]);
    expect(project.sheets[0].places.slice(0, 2).map(({ lngLat }) => lngLat)).toEqual([
      [8.5, 47],
      [8.6, 47.5],
    ]);
  }
});

test('a list without pixels gives places to pin to', async () => {
  const { project } = await read('name,lat,lon,accuracy\nGate,"47°22\'12""N","8°32\'24""E",3');
  expect(project.sheets[0].places).toEqual([
    { name: 'Gate', lngLat: [expect.closeTo(8.54, 9), expect.closeTo(47.37, 9)], accuracy: 3 },
  ]);
});

describe('exported points carry what two pins alone do not', () => {
  const ground = planAt([8.54, 47.37], 0.1, 0);
  const image = { width: 1000, height: 800, kind: 'plan' };
  const pin = (pixel, seen, accuracy) => ({ id: pixel.join(), pixel, lngLat: ground(seen), accuracy });

  test.each([
    [
      'a north arrow',
      {
        image,
        pins: [pin([400, 400], [400, 360], 5), pin([600, 400], [600, 440], 5)],
        north: { from: [50, 700], to: [50, 100] },
      },
    ],
    [
      'pixels that are not square',
      { image: { ...image, pixelAspect: 2 }, pins: [pin([0, 0], [0, 0]), pin([1000, 0], [1000, 0])] },
    ],
  ])('%s', async (_, fields) => {
    const project = parseProject({ version: 3, sheets: [{ id: 'a', ...fields }] });
    const { files } = await writeFiles(project, 'points');
    const { pins, model } = (await readFiles(files.slice(0, 1))).project.sheets[0];
    const [ours, theirs] = [surveyOf(project.sheets[0]).calibration, calibrate({ image, pins, model })];
    expect(metersBetween(ours.toLngLat([900, 700]), theirs.toLngLat([900, 700]))).toBeLessThan(0.1);
  });
});
