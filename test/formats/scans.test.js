import { describe, expect, test } from 'vitest';
import { loadGraphics } from '../../src/cli/graphics.js';
import { readFiles, writeFiles } from '../../src/formats.js';
import { surveyOf } from '../../src/project/survey.js';
import { parseScale } from '../../src/units/parse-scale.js';
import { scalesIn } from '../../src/units/scale-notes.js';
import { BLUE, GREEN, isNear, RED, withExif, YELLOW } from '../support/pictures.js';
import { fileOf } from '../support/tools.js';
import { bigEndian, encoded, pngWith, STORED, tiffWith, TURNED } from '../support/turned.js';

const graphics = await loadGraphics('.');
const open = async (bytes, options) => {
  const { project, notes } = await readFiles([fileOf('plan', bytes)], { crs: 'none', ...options });
  return { sheet: project.sheets[0], notes };
};
const lengthOn = (sheet, ...points) =>
  surveyOf(sheet).read({ type: 'length', space: 'image', points }).figure;

async function quartersOf({ file, ...image }) {
  const { width, height } = image;
  const bytes = file?.bytes ?? Buffer.from(image.src.split(',')[1], 'base64');
  const canvas = await graphics.draw({ ...image, file: { bytes } }, 1);
  const names = [0, 1, 2, 3].map((i) => {
    const { data } = canvas.getImageData(
      (width * (1 + 2 * (i % 2))) / 4,
      (height * (i < 2 ? 1 : 3)) / 4,
      1,
      1,
    );
    return 'RGBY'[[RED, GREEN, BLUE, YELLOW].findIndex((one) => isNear([...data.slice(0, 3)], one))];
  });
  return `${width}x${height} ${names.join('')}`;
}

describe('orientation', () => {
  const UPRIGHT = [
    '96x64 RGBY',
    '96x64 GRYB',
    '96x64 YBGR',
    '96x64 BYRG',
    '64x96 RBGY',
    '64x96 BRYG',
    '64x96 YGBR',
    '64x96 GYRB',
  ];

  test.each(Object.keys(TURNED))('is applied to a %s', async (format) => {
    for (const orientation of format === 'avif' ? [3, 6, 8] : [1, 2, 3, 4, 5, 6, 7, 8]) {
      const { sheet } = await open(await TURNED[format](orientation));
      expect([orientation, await quartersOf(sheet.image)]).toEqual([orientation, UPRIGHT[orientation - 1]]);
    }
  });

  test.each(['webp', 'tiff', 'png, stated last'])(
    'is not applied to a %s that was measured without it',
    async (format) => {
      for (const orientation of [3, 6]) {
        const file = { bytes: await TURNED[format](orientation) };
        expect(await quartersOf({ file, width: 96, height: 64 })).toBe('96x64 RGBY');
      }
    },
  );
});

describe('a scan', () => {
  const png = (...dpi) =>
    pngWith(
      'pHYs',
      Buffer.concat([...dpi.map((dots) => bigEndian(Math.round(dots / 0.0254))), Buffer.of(1)]),
    );
  async function jpeg(across, down) {
    const bytes = await encoded('jpeg');
    bytes.set([1, across >> 8, across & 255, down >> 8, down & 255], bytes.indexOf('JFIF') + 7);
    return bytes;
  }

  test.each([png, jpeg])('with its dpi takes a stated scale, with a margin for the scanner', async (make) => {
    const { sheet } = await open(await make(300, 300), { scale: '1:50' });
    expect(lengthOn(sheet, [0, 0], [60, 0]).value).toBeCloseTo(0.254, 6);
    expect(sheet.scale.accuracy).toBeGreaterThan(0.001);
  });

  test.each([png, jpeg])(
    'whose dpi differs across and down measures both ways, and says so',
    async (make) => {
      const { sheet, notes } = await open(await make(200, 100));
      const distances = [{ id: 'a', from: [0, 0], to: [80, 0], meters: 8, enabled: true }];
      expect(lengthOn({ ...sheet, distances }, [0, 0], [60, 40]).value).toBeCloseTo(10, 4);
      expect(notes).toEqual([expect.stringContaining('not square')]);
    },
  );

  describe('from a fax', () => {
    async function exported(format) {
      const { project } = await readFiles([fileOf('fax', await png(200, 100))], { scale: '1:100' });
      const points = [
        [90, 2],
        [90, 62],
      ];
      const measurements = [{ id: 'a', name: 'A', type: 'length', space: 'image', color: '#000000', points }];
      const sheets = [{ ...project.sheets[0], measurements }];
      return (await writeFiles({ ...project, sheets }, format, { graphics })).files[0].bytes;
    }

    test('is exported in the proportions that it has on paper', async () => {
      const { image } = (await open(await exported('png'))).sheet;
      expect(image.height / image.width).toBeCloseTo(128 / 96, 2);
      expect(await quartersOf(image)).toMatch(/RGBY$/);
    });

    test('measures the same when its marked-up PDF is opened', async () => {
      const { sheet } = await open(await exported('marked-pdf'));
      expect(lengthOn(sheet, ...sheet.measurements[0].points).value).toBeCloseTo(1.524, 6);
    });
  });

  test('that is turned has its dpi turned too', async () => {
    const tags = [
      [0x112, 3, [6]],
      [0x11a, 5, [200, 1]],
      [0x11b, 5, [100, 1]],
    ];
    const { sheet } = await open(withExif(await encoded('jpeg'), tags), { scale: '1:100' });
    expect(
      [
        [50, 0],
        [0, 50],
      ].map((to) => lengthOn(sheet, [0, 0], to).value),
    ).toEqual([expect.closeTo(1.27, 6), expect.closeTo(0.635, 6)]);
  });

  test.each([png(72, 72), png(96, 96), STORED])(
    'with no dpi to trust needs it to be given',
    async (bytes) => {
      await expect(open(bytes, { scale: '1:100' })).rejects.toThrow(/Give the dpi/);
      const { sheet } = await open(bytes, { scale: '1:100', dpi: 254 });
      expect(lengthOn(sheet, [0, 0], [90, 0]).value).toBeCloseTo(0.9, 6);
    },
  );

  test('that is cut short is called so', async () => {
    const whole = await tiffWith({});
    expect((await open(whole.subarray(0, -500))).notes).toEqual([expect.stringContaining('cut short')]);
    await expect(open(whole.subarray(0, 60))).rejects.toThrow(/cut short/);
  });
});

test('an SVG takes a stated scale only where its size is one on paper', async () => {
  const svg = (size) => `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 40 30"/>`;
  const { sheet } = await open(svg('width="4in" height="3in"'), { scale: '1:10' });
  expect(lengthOn(sheet, [0, 0], [sheet.image.width, 0]).value).toBeCloseTo(1.016, 6);
  await expect(open(svg('width="400" height="300"'), { scale: '1:10' })).rejects.toThrow(/size on paper/);
});

test.each([
  ['SCALE: 1 INCH = 60 FEET', 720],
  ['( IN FEET ) 1 inch = 30 ft.', 360],
  ['1 in. equals 1,000 feet', 12_000],
  ['1/4 inch = 1 foot', 48],
  ['Sheet 2 1" = 20 ft', 240],
  ['One inch to the mile', 63_360],
  ['1 cm represents 5 m', 500],
  ['Scale 1 to 1250', 1250],
  ['Scale: 1 inch to 50 feet', 600],
  ['1/2 inch to the foot', 24],
  ['one inch = one foot', undefined],
  ['1 inch = 0.0254 m', undefined],
  ['Fall 1 in 80, pipes of 2 inches to 3 feet', undefined],
  ['1 inch = 25.4 mm', undefined],
])('the note "%s" is a scale of %s', (note, ratio) => {
  expect(scalesIn(note).map(parseScale)).toEqual(ratio ? [expect.closeTo(ratio, 6)] : []);
});
