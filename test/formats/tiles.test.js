import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readFiles } from '../../src/formats.js';
import { fromDataUrl } from '../../src/project/data-url.js';
import { surveyOf } from '../../src/project/survey.js';
import { BLUE, colorsOfPng, GREEN, isNear, metersBetween, paintPng, RED } from '../support/pictures.js';
import { fileOf, lacks, useFolder } from '../support/tools.js';

const { run, put, file, transform } = useFolder();
const colorIn = ({ image }, pixel) => colorsOfPng(Buffer.from(fromDataUrl(image.src))).colorAt(pixel);

describe.skipIf(lacks('gdalinfo'))('a super-overlay from GDAL', () => {
  test.each([
    ['JPEG', 'EPSG:4326', [10, 50.01, 10.02, 50]],
    ['PNG', 'EPSG:32633', [300_000, 5_000_600, 300_800, 5_000_000]],
  ])('is one picture with its marks in place: %s in %s', async (format, system, corners) => {
    put(
      'in.png',
      paintPng(800, 600, (x, y) => (Math.hypot(x - 610, y - 470) < 5 ? RED : BLUE)),
    );
    run('gdal_translate', ['-a_srs', system, '-a_ullr', ...corners, 'in.png', 'in.tif']);
    run('gdal_translate', ['-of', 'KMLSUPEROVERLAY', '-co', `FORMAT=${format}`, 'in.tif', `${format}.kmz`]);
    const { project, notes } = await readFiles([file(`${format}.kmz`)]);
    expect(project.sheets).toHaveLength(1);
    expect(notes).toEqual([expect.stringMatching(/tiles are joined/)]);
    const [sheet] = project.sheets;
    const { calibration } = surveyOf(sheet);
    const [mark, beside] = transform(
      ['in.tif', '-t_srs', 'EPSG:4326'],
      [
        [610.5, 470.5],
        [610.5, 478.5],
      ],
    );
    expect(isNear(colorIn(sheet, calibration.toPixel(mark)), RED, 60)).toBe(true);
    expect(isNear(colorIn(sheet, calibration.toPixel(beside)), BLUE, 60)).toBe(true);
    expect(metersBetween(calibration.toLngLat([610.5, 470.5]), mark)).toBeLessThan(2);
  });
});

/** Each overlay is a thousandth of a degree square, and lies some of those east of the first. */
function kmz(name, ...overlays) {
  const tags = overlays.map(
    ([east], i) =>
      `<GroundOverlay><Icon><href>files/${i}/0.png</href></Icon><LatLonBox><north>50.001</north><south>50</south>` +
      `<west>${10 + east / 1000}</west><east>${10 + (east + 1) / 1000}</east></LatLonBox></GroundOverlay>`,
  );
  const pictures = overlays.map(([, color], i) => [`files/${i}/0.png`, paintPng(20, 20, () => color)]);
  const kml = `<kml xmlns="http://www.opengis.net/kml/2.2"><Folder>${tags.join('')}</Folder></kml>`;
  return fileOf(name, zipSync({ 'doc.kml': Buffer.from(kml), ...Object.fromEntries(pictures) }));
}

test('overlays side by side are joined', async () => {
  const { sheets } = (await readFiles([kmz('a.kmz', [1, GREEN], [0, RED], [2, BLUE])])).project;
  expect(sheets.map(({ image }) => [image.width, image.height])).toEqual([[60, 20]]);
  expect([19, 20, 40].map((x) => colorIn(sheets[0], [x, 0]))).toEqual([RED, GREEN, BLUE]);
  expect(metersBetween(surveyOf(sheets[0]).calibration.toLngLat([60, 20]), [10.003, 50])).toBeLessThan(0.01);
});

test.each([0, 5])('overlays on top of each other or apart stay sheets of their own, %#', async (east) => {
  expect((await readFiles([kmz('a.kmz', [0, RED], [east, BLUE])])).project.sheets).toHaveLength(2);
});

test('each KMZ shows its own picture where their names are the same', async () => {
  const { sheets } = (await readFiles([kmz('a.kmz', [0, RED]), kmz('b.kmz', [0, BLUE])])).project;
  expect(sheets.map((sheet) => colorIn(sheet, [0, 0]))).toEqual([RED, BLUE]);
});
