import { describe, expect, test } from 'vitest';
import { readFiles } from '../../src/formats.js';
import { surveyOf } from '../../src/project/survey.js';
import { makePdf } from '../support/pdfs.js';
import { metersBetween, quartersPng } from '../support/pictures.js';
import { fileOf, lacks, useFolder } from '../support/tools.js';

const { run, put, file, transform } = useFolder();
const PIXEL = [70, 30];
const pam = (content) => `<PAMDataset>${content}</PAMDataset>`;
const doubles = (name, values) =>
  `<${name}>${values.map((value) => `<Double>${value}</Double>`).join('')}</${name}>`;
const esri = (content) =>
  pam(
    `<Metadata domain="xml:ESRI" format="xml"><GeodataXform><PolynomialOrder>1</PolynomialOrder>` +
      `<SpatialReference><WKT>${wktOf('EPSG:32633', 'wkt_esri')}</WKT></SpatialReference>${content}</GeodataXform></Metadata>`,
  );
const TARGETS = [400_000, 5_000_160, 400_200, 5_000_160, 400_000, 5_000_000];
const links = (...sources) => esri(doubles('SourceGCPs', sources) + doubles('TargetGCPs', TARGETS));
const wktOf = (code, form = 'wkt1') => run('gdalsrsinfo', ['--single-line', '-o', form, code]).trim();
const translate = (name, flags = '') =>
  run('gdal_translate', [...flags.split(' ').filter(Boolean), put('source.png', quartersPng(100, 80)), name]);
const UTM = '-a_srs EPSG:32633 -a_ullr 500000 4000080 500100 4000000';

const byGdal = (name, pixel = PIXEL) => transform([name, '-t_srs', 'EPSG:4326'], [pixel])[0];
/** Where the links put the pixel. */
const linked = () => transform(['-s_srs', 'EPSG:32633', '-t_srs', 'EPSG:4326'], [[400_140, 5_000_100]])[0];

async function expectAt(names, wanted, pixel = PIXEL) {
  const { project } = await readFiles(names.map(file));
  expect(metersBetween(surveyOf(project.sheets[0]).calibration.toLngLat(pixel), wanted)).toBeLessThan(0.02);
}

describe.skipIf(lacks('gdalinfo'))('an .aux.xml', () => {
  test.each([
    ['a transform', 'a.png', UTM],
    ['a transform in degrees', 'b.jpg', '-a_srs EPSG:4326 -a_ullr 10 50.001 10.002 50'],
    [
      'control points',
      'c.png',
      '-a_srs EPSG:32633 -gcp 0 0 400000 5000160 -gcp 100 0 400200 5000160 -gcp 0 80 400000 5000000',
    ],
  ])('places a picture by %s', async (_, name, flags) => {
    translate(name, flags);
    await expectAt([name, `${name}.aux.xml`], byGdal(name));
  });

  test('overrides a TIFF and a world file, and leaves the TIFF its system', async () => {
    translate('d.tif', `${UTM} -co TFW=YES`);
    put('d.tif.aux.xml', pam('<GeoTransform>4e5, 2, 0.1, 5e6, 0.1, -2</GeoTransform>'));
    await expectAt(['d.tfw', 'd.tif', 'd.tif.aux.xml'], byGdal('d.tif'));
  });

  test('may give latitude first', async () => {
    translate('e.png');
    const system = `<SRS dataAxisToSRSAxisMapping="1,2">${wktOf('EPSG:4326', 'wkt2')}</SRS>`;
    put('e.png.aux.xml', pam(`${system}<GeoTransform>50, 0, -1e-5, 10, 1e-5, 0</GeoTransform>`));
    await expectAt(['e.png', 'e.png.aux.xml'], [10.0007, 49.9997]);
  });

  test('counts a PDF in pixels at 150 dpi', async () => {
    put('f.pdf', await makePdf({}));
    put(
      'f.pdf.aux.xml',
      pam(`<SRS>${wktOf('EPSG:32633')}</SRS><GeoTransform>4e5, 1, 0, 5e6, 0, -1</GeoTransform>`),
    );
    await expectAt(['f.pdf', 'f.pdf.aux.xml'], byGdal('f.pdf', [300, 150]), [144, 72]);
  });

  test.each([
    ['pixels', 'g.png', '', [0, 0, 100, 0, 0, -80]],
    [
      'inches',
      'h.tif',
      '-mo TIFFTAG_XRESOLUTION=20 -mo TIFFTAG_YRESOLUTION=20 -mo TIFFTAG_RESOLUTIONUNIT=2',
      [0, 4, 5, 4, 0, 0],
    ],
  ])('holds ArcGIS’s links from %s', async (_, name, flags, sources) => {
    translate(name, flags);
    put(`${name}.aux.xml`, links(...sources));
    expect(metersBetween(byGdal(name), linked())).toBeLessThan(0.01);
    await expectAt([name, `${name}.aux.xml`], linked());
  });

  test.each([
    ['i.tif', UTM, []],
    ['j.png', `${UTM} -co WORLDFILE=YES`, ['j.wld']],
  ])('holds links from where %s was before', async (name, flags, others) => {
    translate(name, flags);
    put(`${name}.aux.xml`, links(500_000, 4_000_080, 500_100, 4_000_080, 500_000, 4_000_000));
    await expectAt([name, ...others, `${name}.aux.xml`], linked());
  });

  test('holds ArcGIS’s coefficients, which count from the centre of a pixel', async () => {
    translate('k.png');
    put('k.png.aux.xml', esri(doubles('CoeffX', [400_001, 2, 0]) + doubles('CoeffY', [5_000_159, 0, 2])));
    await expectAt(['k.png', 'k.png.aux.xml'], linked());
  });

  test('says nothing of another picture, nor with statistics alone', async () => {
    translate('l.tif', UTM);
    translate('m.png', '-a_srs EPSG:32610 -a_ullr 500000 4000080 500100 4000000');
    put('l.tif.aux.xml', pam('<PAMRasterBand band="1"/>'));
    await expectAt(['l.tif', 'm.png', 'm.png.aux.xml'], byGdal('l.tif'));
    await expectAt(['l.tif', 'l.tif.aux.xml'], byGdal('l.tif'));
  });

  test.each([
    [() => links(9000, 9000, 9100, 9000, 9000, 8000), /do not start on this picture/],
    [() => esri(`<XF_1/>${doubles('CoeffX', [1])}`), /chains several/],
    [() => pam('<GeoTransform>1, 2, 3</GeoTransform>'), /3 numbers/],
  ])('is refused where it is not understood, %#', async (content, message) => {
    const files = [fileOf('n.png', quartersPng(100, 80)), fileOf('n.png.aux.xml', content())];
    await expect(readFiles(files)).rejects.toThrow(message);
  });
});

test('another picture’s .aux.xml lends a world file no system', async () => {
  const files = [
    fileOf('a.png', quartersPng(100, 80)),
    fileOf('a.pgw', '1\n0\n0\n-1\n400000\n5000000\n'),
    fileOf('b.png.aux.xml', pam('<SRS>EPSG:32633</SRS>')),
  ];
  await expect(readFiles(files)).rejects.toMatchObject({ code: 'crs-needed' });
  const { project } = await readFiles(files.with(2, { ...files[2], name: 'a.png.aux.xml' }));
  expect(project.sheets[0].crs.name).toBe('EPSG:32633');
});
