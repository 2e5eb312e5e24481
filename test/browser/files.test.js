import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { measuredProject } from '../support/jobs.js';
import { makePdf, scaleViewport } from '../support/pdfs.js';
import { asFile, BLUE, GREEN, isNear, metersBetween, quartersPng, RED, WHITE } from '../support/pictures.js';
import { blankPlan, expectFigure, ground } from '../support/workbench.js';

const rig = useBrowser();
const text = (name, content) => asFile(name, content, 'text/plain');
const pdf = async (...pages) => asFile('set.pdf', await makePdf(...pages), 'application/pdf');

test('a PDF: choose a page, take its printed scale, measure, and zoom in to a sharp hairline', async () => {
  const user = await rig.element();
  await user.openFiles(await pdf({}, { rotation: 90, text: 'SCALE: 1/8" = 1\'-0"' }));
  await user.host.getByLabel('Page 1').uncheck();
  await user.host.getByLabel('Page 2').check();
  await user.button('Open these').click();
  const colorAt = await user.colors();
  expect(isNear(colorAt(await user.at([550, 50])), RED)).toBe(true);
  expect(isNear(colorAt(await user.at([50, 50])), WHITE)).toBe(true);
  await user
    .button(/^Use 1\/8/)
    .first()
    .click();
  expectFigure(await user.draw('Length', [100, 200], [532, 200]), 48 * 0.3048);

  // The line is a twentieth of a point wide.
  const line = [250, 400.025];
  await user.run((element) => element.addPin({ pixel: [250, 400.025], lngLat: [8, 47] }));
  await user.look({ center: [8, 47], zoom: 24 });
  await user.run((element) => element.removeMeasurement(element.measurements[0].id));
  const zoomed = await user.colors();
  const [x, y] = await user.at([line[0] + 8, line[1]]);
  expect(Math.min(...[-1, 0, 1].map((dy) => zoomed([x, y + dy])[0]))).toBeLessThan(200);
  expect(zoomed([x, y + 3])[0]).toBeGreaterThan(245);
  expect(await user.page.evaluate(() => globalThis.scriptRan)).toBeUndefined();
});

test('a file that leaves something open is asked about, and until then changes nothing', async () => {
  const user = await blankPlan(rig, 'storage-key="utm"');
  const before = await user.get('project');
  await user.openFiles(text('plan.pgw', '1\n0\n0\n-1\n499500.5\n399.5\n'));
  expect(await user.text('notice')).toMatch(/plan\.pgw: .*names no coordinate system/);
  expect(await user.get('project')).toEqual(before);
  await user.answer('EPSG:32632');
  await expect.poll(() => user.text('calibration')).toContain('the file’s own, in EPSG:32632');
  await user.host.getByText('Saved', { exact: true }).waitFor();
  await user.page.reload();
  const colorAt = await user.colors();
  expect(
    metersBetween(await user.run(({ calibration }) => calibration.toLngLat([500, 400])), [9, 0]),
  ).toBeLessThan(1e-3);
  expect(isNear(colorAt(await user.onMap([9.001, 0.001])), GREEN)).toBe(true);

  await user.openFiles(await pdf({ entries: { VP: [scaleViewport([0, 0, 800, 600], 2540 / 72, '')] } }));
  await user.button('mm: 1:100 (28 m wide)').click();
  await expect.poll(() => user.text('calibration')).toContain('stated 1:100');
});

test('points come first and the picture later; a spline then bends it through them', async () => {
  const user = await rig.element();
  const pins = [
    [0, 0],
    [1000, 0],
    [0, 800],
    [1000, 800],
    [500, 400],
  ].map((pixel, i) => [...pixel, ...ground(i < 4 ? pixel : [600, 400])]);
  await user.openFiles(text('plan.txt', pins.map((row) => row.join(' ')).join('\n')));
  expect(await user.text('prompt')).toContain('Now open the picture');
  await user.openFiles(asFile('plan.png', quartersPng()));
  await user.unfold('references');
  await user.host.getByLabel('Model').selectOption('thin-plate-spline');
  const colorAt = await user.colors();
  expect(isNear(colorAt(await user.onMap(ground([560, 480]))), BLUE)).toBe(true);
});

test('a pin takes a waypoint, or typed projected coordinates', async () => {
  const user = await blankPlan(rig);
  await user.openFiles(text('a.gpx', '<gpx><wpt lat="0.001" lon="9.001"><name>Gate</name></wpt></gpx>'));
  await user.choose('Pin');
  await user.click([900, 100]);
  const [x, y] = await user.onMap([9.001, 0.001]);
  await user.page.mouse.click(x + 5, y - 4);
  await user.click([100, 700]);
  await user.answer('EPSG:32632 500000 0');
  await expect
    .poll(async () => (await user.sheet()).pins)
    .toMatchObject([
      { lngLat: [9.001, 0.001], accuracy: 5 },
      { lngLat: [expect.closeTo(9, 9), expect.closeTo(0, 9)] },
    ]);
});

test('the Save menu hands out files, says why it cannot, and a GeoTIFF of ours opens again', async () => {
  const user = await rig.element();
  await user.set({ project: measuredProject() });
  const save = async (name) => {
    const [download] = await Promise.all([user.page.waitForEvent('download'), user.chooseFormat(name)]);
    return readFileSync(await download.path());
  };
  expect(Object.keys(unzipSync(await save(/World file/)))).toEqual([
    'plan.pgw',
    'plan.prj',
    'plan.png.aux.xml',
  ]);
  const { data, width } = PNG.sync.read(await save(/Marked-up picture/));
  const at = 4 * (480 * width + 1400);
  expect(isNear([...data.subarray(at, at + 3)], [0xdb, 0x27, 0x77], 45)).toBe(true);
  const tiff = await save(/GeoTIFF/);

  await user.unfold('references');
  await user.host.getByLabel('Model').selectOption('homography');
  await user.chooseFormat(/World file/);
  await expect.poll(() => user.text('notice')).toContain('homography model does more');

  await user.openFiles(asFile('again.tif', tiff, 'image/tiff'));
  expect((await user.sheet()).name).toBe('again');
  expect(isNear((await user.colors())(await user.onMap(ground([750, 200]))), GREEN)).toBe(true);
});

test('long work shows progress and can be cancelled', async () => {
  const user = await rig.element();
  await user.page.route('https://maps.test/**', () => undefined);
  const box = '<LatLonBox><north>1</north><south>0</south><east>1</east><west>0</west></LatLonBox>';
  await user.openFiles(
    text(
      'a.kml',
      `<kml><GroundOverlay><Icon><href>https://maps.test/a.png</href></Icon>${box}</GroundOverlay></kml>`,
    ),
  );
  await user.button('Fetch it').click();
  await user.host.getByRole('progressbar').waitFor();
  await user.button('Cancel').click();
  await user.ready();
  expect([await user.text('notice'), (await user.sheet()).image]).toEqual(['', null]);
});
