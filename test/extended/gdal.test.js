import { describe, expect, test } from 'vitest';
import { loadCrs, readFiles } from '../../src/formats.js';
import { decodeTiff } from '../../src/formats/tiff-pixels.js';
import { surveyOf } from '../../src/project/survey.js';
import { figuresOf, measuredProject } from '../support/jobs.js';
import { BLUE, GREEN, isNear, metersBetween, quartersPng, RED, YELLOW } from '../support/pictures.js';
import { lacks, useFolder } from '../support/tools.js';

const { put, run, json, file, transform } = useFolder();
const PIXELS = [
  [0, 0],
  [1000, 0],
  [333, 777],
];
const TO_WGS84 = ['-t_srs', 'EPSG:4326'];
const sheetOf = async (...names) => (await readFiles(names.map(file))).project.sheets[0];

function expectPlaced(sheet, name, meters, options = []) {
  const { calibration } = surveyOf(sheet);
  transform([...options, ...TO_WGS84, name], PIXELS).forEach((lngLat, i) =>
    expect(metersBetween(calibration.toLngLat(PIXELS[i]), lngLat)).toBeLessThan(meters),
  );
}

describe.skipIf(lacks('gdalinfo'))('against GDAL', () => {
  put('plan.png', quartersPng());

  // GDAL may have grids for an old datum, which do better than any formula.
  test.each([
    ['EPSG:32633', [347660, 5196950], 1e-3],
    ['EPSG:3857', [14321853, 4533021], 1e-3],
    ['EPSG:2263', [988000, 212000], 2],
    ['EPSG:27700', [530000, 180000], 3],
    ['EPSG:2056', [2683000, 1248000], 1.5],
    ['EPSG:31467', [3500000, 5500000], 3],
    ['EPSG:27572', [600000, 2428000], 3],
    ['EPSG:3413', [-200000, -2200000], 1e-3],
    ['+proj=lcc +lat_1=40 +lat_2=50 +lat_0=45 +lon_0=11 +datum=WGS84 +units=ft', [5000, 9000], 1e-3],
    ['+proj=stere +lat_0=90 +lat_ts=71 +lon_0=-30 +datum=WGS84', [6e5, 2e6], 1e-3],
    ['+proj=merc +lat_ts=40 +lon_0=7 +datum=WGS84', [6e5, 2e6], 1e-3],
    ['+proj=omerc +no_uoff +lat_0=40 +lonc=9 +alpha=30 +gamma=30 +k=0.99 +datum=WGS84', [6e5, 2e6], 1e-3],
  ])(
    'a raster in %s lands where GDAL puts it, as a GeoTIFF and with a world file',
    async (crs, [x, y], meters) => {
      const place = ['-a_srs', crs, '-a_ullr', x, y, x + 2000, y - 2400];
      run('gdal_translate', [...place, '-mo', 'AREA_OR_POINT=Point', 'plan.png', 'a.tif']);
      expectPlaced(await sheetOf('a.tif'), 'a.tif', meters);
      run('gdal_translate', [...place, '-co', 'WORLDFILE=YES', 'plan.png', 'a.png']);
      put('a.prj', run('gdalsrsinfo', ['-o', 'wkt_esri', crs]));
      expectPlaced(await sheetOf('a.png', 'a.wld', 'a.prj'), 'a.tif', meters);
    },
  );

  test('an old datum says that its shift is approximate', async () => {
    expect((await loadCrs('EPSG:26711', [-117, 34])).accuracy).toBeGreaterThan(2);
    expect((await loadCrs('EPSG:32611')).accuracy).toBeUndefined();
  });

  test('a geospatial PDF from GDAL lands where its raster does', async () => {
    run('gdal_translate', [
      '-a_srs',
      'EPSG:32632',
      '-a_ullr',
      465000,
      5247000,
      467000,
      5245400,
      'plan.png',
      'a.tif',
    ]);
    run('gdal_translate', ['-of', 'PDF', 'a.tif', 'a.pdf']);
    expectPlaced(await sheetOf('a.pdf'), 'a.tif', 1e-3);
  });

  test.each([
    ['polynomial2', ['-order', 2]],
    ['polynomial3', ['-order', 3]],
    ['thin-plate-spline', ['-tps']],
  ])('%s through a TIFF’s control points agrees', async (model, options) => {
    const points = Array.from({ length: 14 }, (_, i) => [(i * 379) % 1000, (i * i * 131 + 57 * i) % 800]);
    const gcps = points.flatMap(([x, y], i) => [
      '-gcp',
      x,
      y,
      465000 + 2 * x + 9 * Math.sin(i),
      5247000 - 2 * y + 9 * Math.cos(2 * i),
    ]);
    run('gdal_translate', ['-a_srs', 'EPSG:32632', ...gcps, 'plan.png', 'c.tif']);
    expectPlaced({ ...(await sheetOf('c.tif')), model }, 'c.tif', 1e-3, options);
  });

  test.each([
    [['-co', 'COMPRESS=LZW', '-co', 'TILED=YES'], GREEN],
    [['-b', 1, '-b', 2, '-b', 3, '-co', 'COMPRESS=JPEG', '-co', 'PHOTOMETRIC=YCBCR'], GREEN],
    [['-co', 'COMPRESS=DEFLATE', '-co', 'INTERLEAVE=BAND', '-co', 'BIGTIFF=YES'], GREEN],
    [
      ['-b', 2, '-ot', 'Float32'],
      [185, 185, 185],
    ],
    [
      ['-b', 2, '-scale', 0, 160, 0, 1, '-co', 'NBITS=1', '-co', 'COMPRESS=CCITTFAX4'],
      [255, 255, 255],
    ],
  ])('a TIFF made with %j decodes', async (options, color) => {
    run('gdal_translate', [...options, 'plan.png', 'b.tif']);
    const { data } = await decodeTiff(file('b.tif').bytes);
    const at = 4 * (200 * 1000 + 750);
    expect(isNear([...data.subarray(at, at + 3)], color, 8), `${data.subarray(at, at + 4)}`).toBe(true);
    expect(data[4 * 200 + 1]).toBeLessThan(8);
  });

  const exported = (changes, ...args) => {
    const project = measuredProject(changes);
    json('export', put('job.json', JSON.stringify(project)), '--force', ...args);
    return project.sheets[0];
  };

  test.each([[[]], [['--to-crs', 'EPSG:2056']]])('it reads our world file, given %j', (args) => {
    expectPlaced(exported({}, '-o', 'plan.pgw', ...args), 'plan.png', args.length ? 1.5 : 1e-3);
  });

  test.each(['out.tif', 'out.kmz'])(
    'it finds each colour of our straightened %s where the calibration has it',
    (name) => {
      const { calibration } = surveyOf(exported({ model: 'homography' }, '-o', name));
      [
        [498, 398],
        [502, 398],
        [498, 402],
        [502, 402],
      ].forEach((pixel, i) => {
        const color = run('gdallocationinfo', ['-valonly', '-wgs84', name, ...calibration.toLngLat(pixel)])
          .trim()
          .split('\n')
          .map(Number);
        expect(isNear(color, [...[RED, GREEN, BLUE, YELLOW][i], 255], 8), `${color}`).toBe(true);
      });
      const [theirs] = transform([...TO_WGS84, name], [[400, 300]]);
      expect(
        metersBetween(json('measure', name, '--point', '400,300').measurements[0].lngLat, theirs),
      ).toBeLessThan(1e-3);
    },
  );

  test.each([
    ['out.geojson', []],
    ['out.kml', []],
    ['out.dxf', ['--to-crs', 'EPSG:32632']],
  ])('it reads our %s to the same coordinates', (name, args) => {
    const sheet = exported({}, '-o', name, ...args);
    const system = args.length ? ['-s_srs', args[1], ...TO_WGS84] : [];
    const [path] = JSON.parse(run('ogr2ogr', ['-f', 'GeoJSON', ...system, '/vsistdout/', name])).features;
    expect(path.geometry.coordinates).toHaveLength(3);
    path.geometry.coordinates.forEach((lngLat, i) =>
      expect(
        metersBetween(lngLat, surveyOf(sheet).calibration.toLngLat(sheet.measurements[0].points[i])),
      ).toBeLessThan(1e-3),
    );
  });

  test('a DXF without a system is true to size, and keeps its text', () => {
    const [length] = figuresOf(exported({}, '-o', 'out.dxf'));
    const features = JSON.parse(run('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', 'out.dxf'])).features;
    const [a, b, c] = features[0].geometry.coordinates;
    expect(Math.hypot(b[0] - a[0], b[1] - a[1]) + Math.hypot(c[0] - b[0], c[1] - b[1])).toBeCloseTo(
      length.value,
      5,
    );
    expect(features.map(({ properties }) => properties.Text).join()).toMatch(/=SUM\(A1\) <b>&" 90\.\d ± /);
  });
});
