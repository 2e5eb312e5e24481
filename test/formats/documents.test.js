import { PDFString } from '@cantoo/pdf-lib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readFiles, writeFiles } from '../../src/formats.js';
import { statedScale } from '../../src/project/paper.js';
import { surveyOf } from '../../src/project/survey.js';
import { parseScale } from '../../src/units/parse-scale.js';
import { scalesIn } from '../../src/units/scale-notes.js';
import { makePdf, scaleViewport } from '../support/pdfs.js';
import { metersBetween, quartersPng } from '../support/pictures.js';
import { fileOf } from '../support/tools.js';

const sheetsOf = async (files, options) => (await readFiles([files].flat(), options)).project.sheets;
const failure = (files, options) =>
  sheetsOf(files, options).then(
    () => 'it opened',
    (error) => error,
  );
const lengthOn = (sheet, ...points) =>
  surveyOf(sheet).read({ type: 'length', space: 'image', points }).figure.value;
const expectAt = (sheet, pixel, lngLat, meters = 1e-4) =>
  expect(metersBetween(surveyOf(sheet).calibration.toLngLat(pixel), lngLat)).toBeLessThan(meters);
const pdfOf = async (...pages) => fileOf('set.pdf', await makePdf(...pages));
const png = quartersPng();

test.each([
  ['1:100', 100],
  ['M 1 : 50', 50],
  ['1/25 000', 25_000],
  ['1:25,000', 25_000],
  ['1:2,5', 2.5],
  ['2:1', 0.5],
  ['1/8" = 1\'-0"', 96],
  ['1 1/2” = 1’', 8],
  ['1 cm = 5 m', 500],
])('the scale %s is 1 to %d', (text, ratio) => expect(parseScale(text)).toBeCloseTo(ratio, 9));

test('scales are found in a title block, and times are not', () => {
  expect(scalesIn('Printed 1:30 PM | 3 1/4" = 1\'-0" | 1:200 | SCALE: 1:200 | 11:45')).toEqual([
    '1:200',
    '1/4" = 1\'-0"',
  ]);
  expect(() => parseScale('100')).toThrow(/not a scale/);
});

test('the pages of a PDF are sheets, turned and cropped, and a saved project holds the file once', async () => {
  const file = await pdfOf({}, { rotation: 90 }, { crop: [100, 100, 300, 200], entries: { UserUnit: 2 } });
  const { project } = await readFiles([file]);
  expect(project.sheets.map(({ image }) => [image.page, image.width, image.height])).toEqual([
    [1, 800, 600],
    [2, 600, 800],
    [3, 600, 400],
  ]);
  const [sheet] = project.sheets;
  expect(
    lengthOn({ ...sheet, scale: statedScale(sheet.image, '1/8" = 1\'-0"') }, [0, 0], [144, 0]),
  ).toBeCloseTo(16 * 0.3048, 9);
  const { files } = await writeFiles(project, 'project');
  expect(files[0].bytes.length).toBeLessThan(2 * sheet.image.src.length);
  expect(await sheetsOf(files)).toEqual(project.sheets);
  expect((await sheetsOf(file, { pages: '3, 1' })).map(({ name }) => name)).toEqual([
    'set, page 3',
    'set, page 1',
  ]);
  expect(await failure(file, { pages: '2-4' })).toMatchObject({ code: 'pages-needed' });
});

test('viewports give the sheet’s scale and its details; a blank unit is asked for', async () => {
  const viewports = (unit) => [
    scaleViewport([0, 0, 800, 600], 25.4 / 72, unit),
    scaleViewport([0, 0, 500, 600], 2540 / 72, unit),
    scaleViewport([600, 400, 800, 600], 508 / 72, unit),
  ];
  const blank = await pdfOf({ rotation: 180, entries: { VP: viewports(' ') } });
  expect((await failure(blank)).question.choices).toContainEqual({ unit: 'mm', scale: '1:100' });
  for (const [sheet] of [
    await sheetsOf(blank, { unit: 'mm' }),
    await sheetsOf(await pdfOf({ rotation: 180, entries: { VP: viewports('mm') } })),
  ]) {
    expect(lengthOn(sheet, [400, 100], [472, 100])).toBeCloseTo(2.54, 6);
    expect(lengthOn(sheet, [10, 500], [82, 500])).toBeCloseTo(0.508, 6);
  }
  expect((await sheetsOf(blank, { unit: 'none' }))[0].scale).toBeUndefined();
});

test('viewports follow ISO 32000: the last counts, D gives the unit, and an uneven one gives no figure', async () => {
  const format = (C, unit) => [{ C, U: PDFString.of(unit) }];
  const VP = [
    scaleViewport([0, 0, 100, 100], 5, 'm'),
    { BBox: [0, 0, 600, 600], Measure: { X: format(100, ' '), D: format(0.001, 'm') } },
    { BBox: [600, 0, 800, 300], Measure: { X: format(1, 'm'), Y: format(0.1, 'm') } },
    { BBox: [500, 300, 800, 600], Measure: { X: format(0.02, 'm'), Y: format(2, 'cm'), CYX: 0.01 } },
    scaleViewport([700, 500, 800, 600], 0.1, 'm'),
  ];
  const [sheet] = await sheetsOf(await pdfOf({ entries: { VP } }));
  const tenPointsAt = (x, y) =>
    surveyOf(sheet).read({
      type: 'length',
      space: 'image',
      points: [
        [x, 600 - y],
        [x + 10, 600 - y],
      ],
    });
  expect(tenPointsAt(50, 50).figure.value).toBeCloseTo(1, 6);
  expect(tenPointsAt(650, 50).obstacle).toBe('detail-unscaled');
  expect(tenPointsAt(550, 400).figure.value).toBeCloseTo(0.2, 6);
  expect(tenPointsAt(750, 550).figure.value).toBeCloseTo(1, 6);
});

test('a geospatial viewport places a turned page', async () => {
  const Measure = {
    Subtype: 'GEO',
    GCS: { EPSG: 4326 },
    LPTS: [0, 0, 0, 1, 1, 1, 1, 0],
    GPTS: [50, 7, 51, 7, 51, 9, 50, 9],
  };
  const [sheet] = await sheetsOf(
    await pdfOf({ rotation: 90, entries: { VP: [{ BBox: [100, 50, 700, 550], Measure }] } }),
  );
  expectAt(sheet, [50, 100], [7, 50]);
  expectAt(sheet, [550, 400], [8, 51]);
  expect(sheet.crop).toHaveLength(4);
});

const overlay = (place, href = 'files/my%20map.png') =>
  `<kml xmlns="http://www.opengis.net/kml/2.2"><GroundOverlay><name>Old</name><Icon>` +
  `<href>${href}</href></Icon>${place}</GroundOverlay></kml>`;
const box = (rotation) =>
  `<LatLonBox><north>0.001</north><south>-0.001</south><east>-179.998</east><west>179.998</west>` +
  `<rotation>${rotation}</rotation></LatLonBox>`;
const kmz = (kml) =>
  fileOf(
    'old.kmz',
    zipSync({ 'doc.kml': Buffer.from(kml), 'files/my map.png': png, 'files/icon.png': quartersPng(8, 8) }),
  );

test('an overlay lies in its box, turned anticlockwise, or on its quad', async () => {
  const sheets = await sheetsOf(kmz(overlay(box(0))));
  expect(sheets.map(({ name }) => name)).toEqual(['Old']);
  expectAt(sheets[0], [1000, 0], [-179.998, 0.001]);
  expectAt((await sheetsOf(kmz(overlay(box(90)))))[0], [1000, 400], [180, 0.002]);
  const [quad] = await sheetsOf(
    kmz(
      overlay('<gx:LatLonQuad><coordinates>8,47 8.3,47.1,0 8.2,47.4 8.05,47.3</coordinates></gx:LatLonQuad>'),
    ),
  );
  expectAt(quad, [0, 800], [8, 47]);
  expectAt(quad, [1000, 800], [8.3, 47.1]);
  expectAt(quad, [1000, 0], [8.2, 47.4]);
});

test('a quad that crosses itself is refused', async () => {
  const quad = '<gx:LatLonQuad><coordinates>8,47 8.3,47 8,47.3 8.3,47.3</coordinates></gx:LatLonQuad>';
  expect((await failure(kmz(overlay(quad)))).message).toMatch(/corners cross/);
});

test('points on a canvas count in its size, whatever the size of the picture', async () => {
  const features = [
    [0, 0, 8, 47],
    [4000, 0, 8.1, 47],
  ].map(([x, y, ...coordinates]) => ({ properties: { resourceCoords: [x, y] }, geometry: { coordinates } }));
  const id = 'https://maps.test/canvas';
  const annotations = [{ items: [{ motivation: 'georeferencing', target: id, body: { features } }] }];
  const canvas = JSON.stringify({ id, type: 'Canvas', width: 4000, height: 3200, annotations });
  const [sheet] = await sheetsOf([fileOf('canvas.json', canvas), fileOf('scan.png', png)]);
  expect(sheet.image).toMatchObject({ width: 4000, src: expect.stringMatching(/^data:/) });
});

test('an overlay’s remote picture is fetched only on request', async () => {
  const file = fileOf('old.kml', overlay(box(0), 'https://maps.test/a.png'));
  expect(await failure(file)).toMatchObject({ code: 'remote-picture', question: { option: 'remote' } });
  expect((await sheetsOf(file, { remote: async () => png }))[0].image.width).toBe(1000);
  expect(await sheetsOf([file, fileOf('a.png', png)])).toHaveLength(1);
});

test('each map of an annotation page is a sheet with its mask and model, and takes a local picture', async () => {
  const features = (key) =>
    [
      [0, 0, 8, 47],
      [1900, 0, 8.1, 47],
      [0, 1500, 8, 46.9],
      [1900, 1500, 8.1, 46.9],
    ].map(([x, y, ...coordinates]) => ({ properties: { [key]: [x, y] }, geometry: { coordinates } }));
  const selector = {
    value: '<svg width="2000" height="1600"><polygon points="1,2 900,2 900,800 1,2" /></svg>',
  };
  const items = [
    {
      target: { source: 'https://maps.test/a/full/full/0/default.jpg', selector },
      body: { features: features('pixelCoords') },
    },
    {
      target: { source: { id: 'https://maps.test/b', type: 'ImageService3', width: 3000, height: 1600 } },
      body: { transformation: { type: 'thinPlateSpline' }, features: features('resourceCoords') },
    },
  ];
  const [draft, current] = await sheetsOf([
    fileOf('maps.json', JSON.stringify({ type: 'AnnotationPage', items })),
    fileOf('scan.png', png),
  ]);
  expect(draft).toMatchObject({
    model: 'auto',
    crop: [
      [1, 2],
      [900, 2],
      [900, 800],
    ],
    image: { width: 2000, src: expect.stringMatching(/^data:image\/png/) },
  });
  expect(current).toMatchObject({
    model: 'thin-plate-spline',
    image: { src: 'https://maps.test/b/full/max/0/default.jpg' },
  });
  expectAt(current, [1900, 0], [8.1, 47]);
});

test('a GPX gives places, and tracks with the margin of a GPS', async () => {
  const [sheet] = await sheetsOf(
    fileOf(
      'walk.gpx',
      '<gpx><wpt lat="1" lon="2"><name>A &amp; B</name></wpt><trk><trkseg><trkpt lat="0" lon="0"/>' +
        '<trkpt lat="0" lon="0.01"/></trkseg></trk></gpx>',
    ),
  );
  expect(sheet.places).toEqual([{ name: 'A & B', lngLat: [2, 1], accuracy: 5 }]);
  expect(surveyOf(sheet).read(sheet.measurements[0]).figure).toEqual({
    value: expect.closeTo(1113.195, 3),
    margin: expect.closeTo(9.2, 1),
  });
});

test('a world file without a system is asked about', async () => {
  const files = [fileOf('a.png', png), fileOf('a.pgw', '0,05\r\n0\r\n0\r\n-0,05\r\n10\r\n40\r\n')];
  expect(await failure(files)).toMatchObject({ code: 'crs-needed' });
  expect((await sheetsOf(files, { crs: 'none' }))[0].georeference).toBeUndefined();
  expectAt((await sheetsOf(files, { crs: 'EPSG:4326' }))[0], [0.5, 0.5], [10, 40]);
});
