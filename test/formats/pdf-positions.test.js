import { PDFDocument, PDFName, PDFString } from '@cantoo/pdf-lib';
import { expect, test } from 'vitest';
import { readFiles, writeFiles } from '../../src/formats.js';
import { surveyOf } from '../../src/project/survey.js';
import { makePdf, scaleViewport } from '../support/pdfs.js';
import { metersBetween, quartersPng } from '../support/pictures.js';
import { fileOf, lacks, useFolder } from '../support/tools.js';

const { run, file, transform } = useFolder();
const projectOf = async (...files) => (await readFiles(files)).project;
const sheetOf = async (...files) => (await projectOf(...files)).sheets[0];
const pdfOf = async (page) => fileOf('plan.pdf', await makePdf(page));
const lengthOn = (sheet, ...points) =>
  surveyOf(sheet).read({ type: 'length', space: 'image', points }).figure.value;

test.skipIf(lacks('gdal_create')).each([
  ['ISO32000', 'EPSG:27572', 600000, 2430000],
  ['ISO32000', '+proj=tmerc +lon_0=28 +pm=ferro +ellps=WGS84', 0, 5230000],
  ['OGC_BP', 'EPSG:2263', 980000, 200000],
  ['OGC_BP', 'EPSG:32719', 400000, 6300000, 'NO'],
  ['OGC_BP', 'EPSG:26710', 550000, 4180000, 'NO'],
  ['OGC_BP', 'EPSG:26985', 430000, 180000, 'NO'],
])('a PDF in %s and %s lies where its raster does', async (encoding, crs, x, y, withWkt = 'YES') => {
  run('gdal_create', ['-outsize', 40, 30, '-a_srs', crs, '-a_ullr', x, y, x + 400, y - 300, 'map.tif']);
  const options = ['-co', `GEO_ENCODING=${encoding}`, '--config', 'GDAL_PDF_OGC_BP_WRITE_WKT', withWkt];
  run('gdal_translate', [...options, 'map.tif', 'map.pdf']);
  const [expected] = transform(['map.tif', '-t_srs', 'EPSG:4326'], [[10, 20]]);
  const { calibration } = surveyOf(await sheetOf(file('map.pdf')));
  expect(metersBetween(calibration.toLngLat([10, 20]), expected)).toBeLessThan(2);
});

test('each frame of a GeoPDF is a sheet, and an unknown datum is asked about', async () => {
  const text = (value) => PDFString.of(String(value));
  const Projection = { ProjectionType: text('UT'), Zone: 31, Hemisphere: text('N'), Datum: text('WGE') };
  const inset = {
    Neatline: [700, 0, 800, 100],
    Registration: [
      [700, 0, 8, 47],
      [800, 0, 9, 47],
      [700, 100, 8, 48],
    ],
    Projection: { ProjectionType: text('GEOGRAPHIC'), Datum: text('WE') },
  };
  const map = {
    Neatline: [0, 0, 0, 600, 600, 600, 600, 0].map(text),
    CTM: [2, 0, 0, 2, 5e5, 0].map(text),
    Projection,
  };
  const { sheets } = await projectOf(await pdfOf({ entries: { LGIDict: [inset, map] } }));
  expect(metersBetween(surveyOf(sheets[0]).calibration.toLngLat([0, 600]), [3, 0])).toBeLessThan(0.001);
  expect(metersBetween(surveyOf(sheets[1]).calibration.toLngLat([750, 550]), [8.5, 47.5])).toBeLessThan(
    0.001,
  );
  const LGIDict = { ...map, Projection: { ...Projection, Datum: text('XYZ') } };
  await expect(projectOf(await pdfOf({ entries: { LGIDict } }))).rejects.toMatchObject({
    code: 'crs-needed',
  });
});

test('a full-size detail keeps its scale, beside a plan or on it', async () => {
  const fullSize = (box) => scaleViewport(box, 25.4 / 72, 'mm');
  const plan = (right) => scaleViewport([0, 0, right, 600], 2540 / 72, 'mm');
  for (const VP of [
    [plan(500), fullSize([550, 100, 780, 400])],
    [fullSize([0, 0, 800, 600]), plan(790), fullSize([550, 100, 780, 400])],
    [plan(200), fullSize([220, 0, 800, 600])],
  ]) {
    const sheet = await sheetOf(await pdfOf({ entries: { VP } }));
    expect(lengthOn(sheet, [600, 300], [672, 300])).toBeCloseTo(0.0254, 8);
    expect(lengthOn(sheet, [100, 300], [172, 300])).toBeCloseTo(2.54, 6);
  }
});

async function scanAt300Dpi() {
  const document = await PDFDocument.create();
  const page = document.addPage([240, 192]);
  page.node.setXObject(
    PDFName.of('Im0'),
    (await document.embedPng(new Uint8Array(quartersPng(1000, 800)))).ref,
  );
  const commands = document.context.flateStream('q 240 0 0 192 0 0 cm /Im0 Do Q\n');
  page.node.set(PDFName.of('Contents'), document.context.register(commands));
  return fileOf('plan.pdf', await document.save());
}

test.each([
  ['a drawing', () => pdfOf({}), [72, 144]],
  ['a cropped page', () => pdfOf({ crop: [20, 0, 700, 590] }), [52, 134]],
  ['a scan', scanAt300Dpi, [36, 72]],
])('QGIS counts GDAL’s pixels on %s', async (_, makeFile, pixel) => {
  const pdf = await makeFile();
  const rows = 'mapX,mapY,sourceX,sourceY\n8,47,150,-300\n8.01,47,750,-300\n8,46.996,150,-650';
  const project = await projectOf(pdf, fileOf('plan.pdf.points', rows));
  const near = (point) => point.map((value) => expect.closeTo(value, 6));
  expect(project.sheets[0].pins[0].pixel).toEqual(near(pixel));
  const [written] = (await writeFiles(project, 'points', { crs: 'EPSG:4326' })).files;
  const cells = Buffer.from(written.bytes).toString().split('\n')[2].split(',');
  expect(cells.slice(2, 4).map(Number)).toEqual(near([150, -300]));
  expect((await sheetOf(pdf, written)).pins[0].pixel).toEqual(near(pixel));
});

test('a world file counts GDAL’s pixels on a PDF, read and written', async () => {
  const pdf = await pdfOf({});
  const { project } = await readFiles([pdf, fileOf('plan.wld', '0.1\n0\n0\n-0.1\n500000.05\n-0.05\n')], {
    crs: 'EPSG:32632',
  });
  // An inch of 72 points is 150 pixels.
  expect(project.sheets[0].georeference.coefficients[1] * 72).toBeCloseTo(15, 9);
  const [written] = (await writeFiles(project, 'world')).files;
  expect(parseFloat(Buffer.from(written.bytes))).toBeCloseTo(0.1, 6);
});

test('our own points without a dpi column are in the page’s points', async () => {
  const rows = 'mapX,mapY,sourceX,sourceY,imageKind\n8,47,150,-300,plan';
  expect((await sheetOf(await pdfOf({}), fileOf('plan.points', rows))).pins[0].pixel).toEqual([150, 300]);
});
