import { PDFDocument, PDFName } from '@cantoo/pdf-lib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openPdfDocument } from '../../src/cli/pdfjs.js';
import { readFiles, writeFiles } from '../../src/formats.js';
import { readGeotag } from '../../src/formats/geotag.js';
import { fromDataUrl } from '../../src/project/data-url.js';
import { emptyProject } from '../../src/project/edits.js';
import { ascii } from '../support/exif.js';
import { makePdf, scaleViewport } from '../support/pdfs.js';
import { quartersPng, withExif } from '../support/pictures.js';
import { fileOf, lacks, useFolder } from '../support/tools.js';

const { run, put, file } = useFolder();
const sheetIn = async (one, options) => (await readFiles([one], options)).project.sheets[0];
const POINTS = [
  [10.00012345678, 50],
  [10.001, 50],
  [10.001, 50.001],
];

async function exported(format, ...shapes) {
  const project = emptyProject();
  const measurements = shapes.map((shape, i) => ({
    id: `m${i}`,
    name: 'A',
    space: 'world',
    color: '#ff0000',
    points: POINTS,
    ...shape,
  }));
  const { files } = await writeFiles(
    { ...project, sheets: [{ ...project.sheets[0], measurements }] },
    format,
  );
  return Buffer.from(files[0].bytes).toString('latin1');
}

describe.each(['geojson', 'kml'])('our %s', (format) => {
  const circle = { type: 'circle', points: POINTS.slice(0, 2) };

  test.each([
    [circle, 'area'],
    [{ type: 'angle' }, 'angle'],
    [{ type: 'count' }, 'count'],
    [
      {
        type: 'length',
        points: [
          [10.5, 50],
          [10.9, 52],
        ],
      },
      'length',
    ],
  ])('reopens where its geometry was moved to: %#', async (shape, type) => {
    const text = await exported(format, shape);
    expect((await sheetIn(fileOf('a', text))).measurements).toMatchObject([{ points: POINTS, ...shape }]);
    const moved = text.replace(/("coordinates":|<coordinates>)[^"<]*/g, (list) =>
      list.replace(/(?<![\d.])10\./g, '11.'),
    );
    const { project, notes } = await readFiles([fileOf('a', moved)]);
    const [found] = project.sheets[0].measurements;
    expect([found.type, found.points.some(([lng]) => lng >= 11)]).toEqual([type, true]);
    expect(notes.join()).toMatch(/changed in another program/);
  });

  test.skipIf(lacks('gdalinfo'))('keeps a circle that GDAL has only rounded', async () => {
    put(`in.${format}`, await exported(format, circle));
    run('ogr2ogr', ['-lco', 'RFC7946=YES', `${format}.geojson`, `in.${format}`]);
    expect((await sheetIn(file(`${format}.geojson`))).measurements).toMatchObject([circle]);
  });
});

test('GeoJSON may have its numbers as strings, but not blank ones', async () => {
  const line = (...coordinates) => fileOf('a.geojson', JSON.stringify({ type: 'LineString', coordinates }));
  expect((await sheetIn(line(['10.5', ' -50'], [11, '-5.1e1']))).measurements[0].points).toEqual([
    [10.5, -50],
    [11, -51],
  ]);
  await expect(sheetIn(line(['', '50'], [11, 51]))).rejects.toThrow('not a pair of numbers');
});

test('each group has a layer of its own whose name is valid in R12', async () => {
  const groups = ['Küche groß', 'Стены', 'Окна', 'a/b', 'A B', 'x'.repeat(40), 'x'.repeat(41)];
  const text = await exported('dxf', ...groups.map((group) => ({ type: 'length', group })));
  const layers = new Set([...text.matchAll(/\nPOLYLINE\r\n8\r\n(.*)/g)].map(([, name]) => name));
  expect([...layers]).toEqual([
    'KUCHE_GROSS',
    'GROUP',
    'GROUP_2',
    'A_B',
    'A_B_2',
    'X'.repeat(31),
    `${'X'.repeat(29)}_2`,
  ]);
});

test.each([
  ['EPSG:25832', 6],
  ['+proj=utm +zone=32 +datum=WGS84 +units=ft', 2],
  ['+proj=utm +zone=32 +datum=WGS84 +units=us-ft', 21],
  ['+proj=utm +zone=32 +datum=WGS84 +units=km', 7],
  ['+proj=utm +zone=32 +datum=WGS84 +to_meter=0.3047972654', 0],
])('a DXF in %s has the unit %i', async (crs, code) => {
  const line = fileOf('a.geojson', JSON.stringify({ type: 'LineString', coordinates: POINTS }));
  const { files } = await writeFiles((await readFiles([line])).project, 'dxf', { crs });
  expect(Buffer.from(files[0].bytes).toString()).toContain(`$INSUNITS\r\n70\r\n${code}\r\n`);
});

test.each(['Южная сторона двора '.repeat(5), `A${'界'.repeat(80)}`])(
  'a long name in a DXF takes lines of at most 255 characters, and loses nothing: %#',
  async (name) => {
    const text = await exported('dxf', { type: 'length', name });
    const lines = [...text.matchAll(/\nTEXT\r\n(?:.*\r\n){10}1\r\n(.*)/g)].map(([, line]) => line);
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(255);
    const read = (line) => line.replace(/\\U\+(\w{4})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
    expect(lines.map(read).join('').replaceAll(' ', '')).toMatch(RegExp(`^${name.replaceAll(' ', '')}174`));
  },
);

describe.skipIf(lacks('iconv'))('names that are not in Unicode', () => {
  function encoded(encoding, text) {
    run('iconv', ['-f', 'UTF-8', '-t', encoding, '-o', 'out.txt', put('in.txt', text)]);
    return file('out.txt');
  }
  const table = (names) => `name,lon,lat\n${names.map((name) => `${name},13.4,52.5\n`).join('')}`;
  const namesIn = ({ places }) => places.map(({ name }) => name);

  test.each([
    ['CP1251', 'windows-1251', ['Угол', 'Мост']],
    ['GBK', 'gb18030', ['东北角', '水井']],
    ['CP949', 'euc-kr', ['정문', '기준점']],
    ['CP932', 'shift_jis', ['表示', '基準点']],
    ['BIG5', 'big5', ['東北角', '大門']],
    ['CP1250', 'windows-1250', ['Věž', 'Náměstí']],
    ['CP1253', 'windows-1253', ['Γωνία', 'Πηγάδι']],
    ['CP1252', 'windows-1252', ['Größe']],
    ['CP1252', 'windows-1252', ['Peña', 'Église', 'Süd']],
  ])('are detected in %s, with a note', async (encoding, label, names) => {
    const { project, notes } = await readFiles([encoded(encoding, table(names))]);
    expect(namesIn(project.sheets[0])).toEqual(names);
    expect(notes[0]).toContain(label);
  });

  test('are detected in GeoJSON, where a letter may end in a backslash', async () => {
    const point = {
      type: 'Feature',
      properties: { name: '基準点の表' },
      geometry: { type: 'Point', coordinates: [1, 2] },
    };
    expect(namesIn(await sheetIn(encoded('CP932', JSON.stringify(point))))).toEqual(['基準点の表']);
  });

  test.each(['CP866', 'UTF-8'])('are detected in an archive’s directory: %s', async (encoding) => {
    const name = Buffer.from(encoded(encoding, 'План участка.png').bytes).toString('latin1');
    const stand = 'x'.repeat(name.length);
    const zip = Buffer.from(zipSync({ [stand]: quartersPng(4, 4) })).toString('latin1');
    const sheet = await sheetIn(fileOf('a.zip', Buffer.from(zip.replaceAll(stand, name), 'latin1')));
    expect(sheet.name).toBe('План участка');
  });

  test('follow the option', async () => {
    const one = encoded('ISO-8859-5', table(['Мост']));
    expect(namesIn(await sheetIn(one, { encoding: 'iso-8859-5' }))).toEqual(['Мост']);
    await expect(sheetIn(one, { encoding: 'runes' })).rejects.toThrow('"runes" is not an encoding');
  });
});

test('a PDF asks for its password, and is kept without it', async () => {
  const document = await PDFDocument.load(await makePdf({ text: 'Kitchen' }));
  // pdf-lib encrypts a string only within an object stream.
  const viewports = document.context.obj([scaleViewport([0, 0, 800, 600], 0.1, 'm')]);
  document.getPage(0).node.set(PDFName.of('VP'), document.context.register(viewports));
  document.encrypt({ ownerPassword: 'owner', userPassword: 'sesame' });
  const locked = fileOf('a.pdf', await document.save());
  const asked = { code: 'password-needed', question: { option: 'password' } };
  await expect(sheetIn(locked)).rejects.toMatchObject(asked);
  await expect(sheetIn(locked, { password: 'barley' })).rejects.toMatchObject({
    ...asked,
    message: 'a.pdf: That is not its password.',
  });
  const sheet = await sheetIn(locked, { password: 'sesame' });
  expect(sheet.scale).toBeDefined();
  expect(JSON.stringify(sheet)).not.toContain('sesame');
  const bytes = fromDataUrl(sheet.image.src);
  // The hashes in the old dictionary would let the password be guessed.
  const { context } = await PDFDocument.load(bytes);
  expect(context.enumerateIndirectObjects().join()).not.toContain('/Filter /Standard');
  const pdf = await openPdfDocument(bytes);
  expect((await (await pdf.getPage(1)).getTextContent()).items[0].str).toBe('Kitchen');
  await pdf.destroy();
});

test.each([
  [[], [2, 4].map((tag) => [tag, 5, Array(6).fill(0)]), /GPS fields are blank.*Android/],
  [[[0x10f, 2, ascii('Pixel')]], [], /location setting/],
  [[], [], /messenger/],
])('a photo without a position says why: %#', (exif, gps, reason) => {
  const jpeg = withExif(Buffer.from([0xff, 0xd8, 0xff, 0xd9]), exif, gps);
  expect(() => readGeotag(Uint8Array.from(jpeg).buffer, 'a.jpg')).toThrow(reason);
});
