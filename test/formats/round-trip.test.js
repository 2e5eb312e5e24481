import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { loadGraphics } from '../../src/cli/graphics.js';
import { readFiles, writeFiles } from '../../src/formats.js';
import { sniff } from '../../src/formats/sniff.js';
import { figuresOf, measuredProject } from '../support/jobs.js';
import { makePdf } from '../support/pdfs.js';
import { planAt, quartersPng } from '../support/pictures.js';
import { fileOf } from '../support/tools.js';

/** What the readers tell files and their parts by. */
const SIGNATURES = [
  ...['P2', 'P5', 'Pf', 'PF', 'GIF89a', 'BM', 'PKÄ', 'RIFF1234WEBPVP8', 'abcdftypheic', 'abcdftypavif'],
  ...['II*', '%PDF-1.7', 'NUMPY', 'MTX', 'mtx', 'mtx:', 'camera_matrix', 'cameraMatrix:', 'intrinsics: ['],
  ...['[1]', '{A}', '{}', '[a', '<kml>', '<svg>', '<1>', '<?xml', '<!-- -->', '<camera_matrix>', ']]>'],
  ...['+proj=utm', '+proj=utm +zone=32', 'EPSG:4326', 'PROJCS[', 'OziExplorer Map Data File', 'sheets'],
  ...['-gcp 1 2 3 4', '-a_srs EPSG:3857', 'georeferencing', 'resourceCoords', 'Total station', 'x', 'lat'],
];
/** Those that cannot be the name in a row of a table. */
const OTHER_TRAPS = [
  ...['"mtx": [', '"sheets":', '"format":"geo-image-measure"', '\ncamera_matrix: [', '\n1 0 obj', '#CRS: x'],
  ...['['.repeat(101), '<a>'.repeat(101), '<![CDATA[', '&amp;', '\\', '\0', '\ud83d', `${'a'.repeat(99)}🏠`],
  ...['doc.kml', 'mimetype', 'readme', 'depth', '.aux.xml', '.tfw', '../', '__MACOSX/', '%41', 'data:,'],
];
const TRAPS = [...SIGNATURES, ...OTHER_TRAPS];

const text = fc
  .array(fc.oneof(fc.constantFrom(...TRAPS), fc.string({ unit: 'binary', maxLength: 8 })), { maxLength: 3 })
  .map((parts) => parts.join(''));

const graphics = await loadGraphics('.');
const PICTURE = quartersPng(50, 40);
const CAMERA = { fx: 52, fy: 52.1, cx: 24.5, cy: 19.5, width: 50, height: 40 };
const MEASURED = measuredProject().sheets[0];
const [PAGE] = (await readFiles([fileOf('plan.pdf', await makePdf({}))])).project.sheets;

const shrunk = (points) => points.map(([x, y]) => [x / 20, y / 20]);
const place = planAt([8.54, 47.37], 2);
/** A small picture keeps the formats that straighten it quick. */
const PLAN = {
  ...MEASURED,
  image: { src: `data:image/png;base64,${PICTURE.toString('base64')}`, width: 50, height: 40, kind: 'plan' },
  pins: shrunk(MEASURED.pins.map(({ pixel }) => pixel)).map((pixel, i) => ({
    id: `${i}`,
    pixel,
    lngLat: place(pixel),
    enabled: true,
  })),
  measurements: [{ ...MEASURED.measurements[0], points: shrunk(MEASURED.measurements[0].points) }],
};

const labelsOf = ({ measurements: [{ name, group = '', note = '' }] }) => [name, group, note];
const trimmed = (label) => label.trim();
/** XML has no way to write most control characters, and its parsers make all line breaks alike. */
const asInXml = (label) =>
  label
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '')
    .replace(/\r[\n\x85]?|[\x85\u2028\u2029]/g, '\n')
    .trim();

const keepsLabels =
  (as = (label) => label) =>
  (after, before) => {
    expect(labelsOf(after)).toEqual(labelsOf(before).map(as));
    expect(figuresOf(after)[0].value).toBeCloseTo(figuresOf(before)[0].value, 4);
  };
function keepsCalibration(after, before) {
  expect(figuresOf(after, before.measurements)[0].value).toBeCloseTo(figuresOf(before)[0].value, 4);
}
function keepsPosition({ image, georeference }) {
  expect(image.width).toBeGreaterThan(40);
  expect(georeference.enabled).toBe(true);
}

const FORMATS = {
  project: { check: keepsLabels() },
  zip: { check: keepsLabels() },
  geojson: { check: keepsLabels(trimmed) },
  kml: { check: keepsLabels(asInXml) },
  'marked-pdf': { check: keepsLabels(), sheet: { ...PLAN, image: PAGE.image }, isSlow: true },
  kmz: { check: keepsPosition, isSlow: true },
  geotiff: { check: keepsPosition, isSlow: true },
  points: { check: keepsCalibration, isSidecar: true },
  world: { check: keepsCalibration, isSidecar: true },
  annotation: { check: keepsCalibration, isSidecar: true },
  camera: {
    check: ({ camera }) => expect(camera).toMatchObject(CAMERA),
    sheet: { ...PLAN, pins: [], camera: CAMERA, image: { ...PLAN.image, kind: 'photo' } },
    isSidecar: true,
  },
};

test.each(Object.entries(FORMATS))(
  'what is written as %s is read, whatever its texts say',
  async (format, { check, sheet = PLAN, isSidecar, isSlow }) => {
    const reopens = async (title, name, group, note) => {
      const before = {
        ...sheet,
        name: title,
        measurements: [{ ...sheet.measurements[0], name, group, note }],
      };
      const project = { format: 'geo-image-measure', version: 2, name: title, sheets: [before] };
      const { files } = await writeFiles(project, format, { graphics });
      const picture = isSidecar ? [fileOf('plan.png', PICTURE)] : [];
      const { sheets } = (await readFiles([...files, ...picture])).project;
      expect(sheets).toHaveLength(1);
      check(sheets[0], before);
    };
    // A sidecar holds none of a measurement's texts, so it and the slow formats get all the traps at once.
    const examples = (isSlow || isSidecar ? [TRAPS.join(' ')] : TRAPS).map((trap) => Array(4).fill(trap));
    await fc.assert(fc.asyncProperty(text, text, text, text, reopens), {
      seed: 1,
      numRuns: examples.length + (isSlow ? 5 : 25),
      examples,
    });
  },
);

describe.each([',', ';', '\t', ' '])('a list of points parted by %j', (delimiter) => {
  const names = SIGNATURES.filter((name) => !name.includes(delimiter));
  const listOf = (rows) => fileOf('points.txt', Papa.unparse(rows, { delimiter }));

  test.each([
    ['degrees', undefined, (x, y) => [8.5 + x / 1e4, 47.3 - y / 1e4]],
    ['whole metres', 'EPSG:3857', (x, y) => [2600 + x, 1200 - y]],
  ])('in %s is read whatever its first point is called', async (_, crs, locate) => {
    const pixels = [
      [10, 5],
      [45, 8],
      [20, 35],
    ];
    for (const name of names) {
      const rows = pixels.map((pixel, i) => [i ? `P${i}` : name, ...pixel, ...locate(...pixel)]);
      const { project } = await readFiles([fileOf('plan.png', PICTURE), listOf(rows)], { crs });
      expect(
        project.sheets[0].pins.map(({ pixel }) => pixel),
        name,
      ).toEqual(pixels);
    }
  });

  test('keeps its names below a header', async () => {
    const rows = names.map((name, i) => [name, 8 + i / 100, 47.5]);
    const { project } = await readFiles([listOf([['name', 'lon', 'lat'], ...rows])]);
    expect(project.sheets[0].places.map(({ name }) => name)).toEqual(names);
  });
});

test.each(['\t', ', '])('a number in a name is no coordinate before %j', async (delimiter) => {
  const list = 'name|lon|lat\nPlot 12|8.5|47.3\nPlot 13|8.6|47.4'.replaceAll('|', delimiter);
  const { project } = await readFiles([fileOf('places.txt', list)]);
  expect(project.sheets[0].places[0]).toMatchObject({ name: 'Plot 12', lngLat: [8.5, 47.3] });
});

test('a point called x with the remark y is no header', async () => {
  const list = 'x,10,5,8.501,47.3,y\nP1,45,8,8.504,47.3,wall\nP2,20,35,8.502,47.297,gate';
  const { project } = await readFiles([fileOf('plan.png', PICTURE), fileOf('points.csv', list)]);
  expect(project.sheets[0].pins).toHaveLength(3);
});

test.each(['sheets', 'mtx', 'camera_matrix'])('GeoJSON may have a property called %s', async (key) => {
  const feature = {
    type: 'Feature',
    properties: { [key]: [1] },
    geometry: { type: 'Point', coordinates: [8, 47] },
  };
  const { project } = await readFiles([fileOf('a.geojson', JSON.stringify(feature))]);
  expect(project.sheets[0].places).toHaveLength(1);
});

test.each([
  '{"rms": 0.3, "left": {"mtx": [[52,0,24.5],[0,52.1,19.5],[0,0,1]]}}',
  '{"rms": NaN, "mtx": [[52,0,24.5],[0,52.1,19.5],[0,0,1]],}',
  '// Webcam\n{"rms": 0.3, "mtx": [52,0,24.5,0,52.1,19.5,0,0,1]}',
  'Our webcam\ncamera_matrix:\n\n- - 52\n  - 0\n  - 24.5\n- [0, 52.1, 19.5]\n- [0, 0, 1]',
  'camera_matrix: 52 0 24.5 0 52.1 19.5 0 0 1',
  'camera_matrix:\n  rows: 3\n  data: [52,0,24.5,0,52.1,19.5,0,0,1]',
  'cam0:\n  intrinsics: [52, 52.1, 24.5, 19.5]',
  '<opencv_storage>\n<cameraMatrix><data>52 0 24.5 0 52.1 19.5 0 0 1</data></cameraMatrix></opencv_storage>',
])('%j is a camera', async (content) => {
  const { project } = await readFiles([fileOf('plan.png', PICTURE), fileOf('lens', content)]);
  expect(project.sheets[0].camera).toMatchObject({ fx: 52, fy: 52.1 });
});

test.each([
  ['P5 2 1 255 \x01\x02', 'depth/pgm'],
  ['P5\n# made by a b c\n2 1\n255\n12', 'depth/pgm'],
  ['P2\n2 1\n255 7 8', 'depth/pgm'],
  ['Pf\n1 1\n-1.0\nabcd', 'depth/pfm'],
  ['GIF89a\x01\0\x01\0', 'image/gif'],
  ['%PDF-1.4\n', 'application/pdf'],
  ['HTTP/1.1 200 OK\r\n\r\n%PDF-1.4 Scanner\n%note\n3 0 obj\n<<', 'application/pdf'],
  ['<!-- <kml> -->\n<!DOCTYPE svg [<!ENTITY a "b">]>\n<svg width="1">', 'image/svg+xml'],
  ['+proj=utm +zone=32\n+datum=WGS84\n', 'text/crs'],
  ['LOCAL_CS["Site"]', 'text/crs'],
])('%j is %s', (content, format) => expect(sniff(Buffer.from(content, 'latin1')).format).toBe(format));
