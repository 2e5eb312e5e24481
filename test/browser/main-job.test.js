import { readFileSync } from 'node:fs';
import geographiclib from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import {
  asFile,
  BLUE,
  GREEN,
  isNear,
  metersBetween,
  quartersPng,
  RED,
  travel,
  YELLOW,
} from '../support/pictures.js';
import { blankPlan, CORNERS, expectFigure, ground, pinnedPlan, scaledPlan } from '../support/workbench.js';

const rig = useBrowser();

test('a newcomer opens a plan, gives it a scale, and measures a length and an area', async () => {
  const user = await rig.element();
  await user.openFiles(asFile('plan.png', quartersPng()));
  expect(await user.text('prompt')).toMatch(/give the picture a scale/);

  const early = await user.draw('Length', [200, 200], [500, 600]);
  expect(early).toMatchObject({ type: 'length', value: null, margin: null });
  expect(await user.host.locator('.frame').innerText()).not.toMatch(/\d ?(m|cm|ft)\b/);

  await user.choose('Scale');
  await user.click([100, 50], [900, 50]);
  await user.answer('8000');
  await user.button('8000 cm (100 m wide)').click();
  expectFigure((await user.get('measurements'))[0], 50);
  expect(await user.text('calibration')).toMatch(/one known distance.*would go unnoticed/s);

  const area = await user.draw('Area', [600, 150], [900, 150], [900, 350], [600, 350]);
  expectFigure(area, 600);
  expectFigure(area.perimeter, 100);
  expect(await user.text('label')).toMatch(/(59\d|60\d) ± \d+ m²/);

  const colorAt = await user.colors();
  expect(isNear(colorAt(await user.at([100, 300])), RED)).toBe(true);
  expect(isNear(colorAt(await user.at([800, 700])), YELLOW)).toBe(true);
  // The first colour of the palette, on the ruler's line.
  expect(isNear(colorAt(await user.at([275, 300])), [0x25, 0x63, 0xeb], 40)).toBe(true);
});

test('pins from the map and from typed coordinates lay the picture on the map', async () => {
  const user = await blankPlan(rig);
  await user.choose('Pin');
  await user.look({ center: ground([500, 400]), zoom: 16.7 });
  await user.page.mouse.dblclick(...(await user.onMap(ground([500, 400]))));
  await expect.poll(() => user.run(({ map }) => map.getZoom())).toBeCloseTo(17.7, 6);
  expect(await user.text('prompt')).toMatch(/^Find your site/);
  for (const pixel of CORNERS.slice(0, 2)) {
    await user.click(pixel);
    await user.clickMap(ground(pixel));
  }
  await user.click(CORNERS[2]);
  await user.answer(ground(CORNERS[2]).toReversed().join(', '));
  const dms = (degrees) =>
    `${Math.floor(degrees)}°${Math.floor(degrees * 60) % 60}'${((degrees * 3600) % 60).toFixed(4)}"`;
  const [lng, lat] = ground(CORNERS[3]);
  await user.click(CORNERS[3]);
  await user.answer(`${dms(lat)}N ${dms(lng)}E`);

  const { pins } = await user.sheet();
  expect(pins).toHaveLength(4);
  pins.forEach(({ lngLat }, i) => expect(metersBetween(lngLat, ground(CORNERS[i]))).toBeLessThan(0.3));
  expectFigure(await user.draw('Length', [200, 200], [800, 200], [800, 600]), 100);
  expect(await user.text('calibration')).toMatch(/Scale checked.*4 pins/s);

  const colorAt = await user.colors();
  for (const [pixel, color] of [
    [[300, 320], RED],
    [[650, 320], GREEN],
    [[250, 600], BLUE],
    [[620, 700], YELLOW],
  ]) {
    expect(isNear(colorAt(await user.onMap(ground(pixel))), color)).toBe(true);
  }
});

test('a wrong pin is named, and can be dragged right, edited, disabled and deleted', async () => {
  const user = await pinnedPlan(rig);
  const wrong = travel(ground([500, 400]), 90, 20);
  await user.run((element, lngLat) => element.addPin({ pixel: [500, 400], lngLat, accuracy: 0.3 }), wrong);
  expect(await user.text('calibration')).toMatch(/Pin 5 disagrees/);

  await user.drag(await user.onMap(wrong), await user.onMap(ground([500, 400])), async () => {
    expect(await user.text('calibration')).not.toMatch(/Pin 5/);
  });
  expect(metersBetween((await user.sheet()).pins[4].lngLat, ground([500, 400]))).toBeLessThan(0.4);

  await user.host.getByLabel('Latitude, longitude').fill('47.371, 8.541');
  await user.press('Enter');
  expect((await user.sheet()).pins[4].lngLat).toEqual([8.541, 47.371]);
  await user.host.getByLabel('Use Pin 5').uncheck();
  expect(await user.text('calibration')).toMatch(/Scale checked/);
  await user.host.locator('.row.selected').getByRole('button', { name: 'Delete' }).click();
  expect((await user.sheet()).pins).toHaveLength(4);

  await user.unfold('references');
  await user.host.getByLabel('Model').selectOption('homography');
  expect(await user.run((element) => element.calibration.model)).toBe('homography');
  expect(await user.text('references')).toMatch(/not checked/);
  expect(await user.text('references')).not.toMatch(/ off/);
});

test('a known distance is dragged and retyped, and bad text is refused without losing the line', async () => {
  const user = await scaledPlan(rig, 'units="ft-in"');
  await user.run((element) =>
    element.addMeasurement({
      type: 'length',
      space: 'image',
      points: [
        [100, 400],
        [500, 400],
      ],
    }),
  );
  await user.drag(await user.at([900, 30]), await user.at([500, 30]));
  expectFigure((await user.get('measurements'))[0], 80);
  await user.host.getByLabel('True length').fill('12’-6 1/2”');
  await user.press('Enter');
  expect((await user.sheet()).distances[0].meters).toBeCloseTo(3.8227, 9);
  expect(await user.text('figure')).toMatch(/^12' [67]/);

  await user.choose('Scale');
  await user.click([100, 700], [500, 700]);
  await user.answer('12 parsecs');
  expect(await user.text('notice')).toMatch(/"parsecs" is not a unit/);
  await user.host.locator('.question input').fill('12.5');
  await user.press('Enter');
  expect((await user.sheet()).distances[1].meters).toBeCloseTo(3.81, 9);
});

test('on the bare map a long line is measured and drawn as a geodesic', async () => {
  const user = await rig.element('tool="ruler"');
  const [madrid, newYork] = [
    [-3.7, 40.4],
    [-74, 40.7],
  ];
  await user.look({ center: [-39, 44], zoom: 2.5 });
  await user.clickMap(madrid, newYork);
  await user.press('Enter');
  const [line] = await user.get('measurements');
  expect(line.space).toBe('world');
  expectFigure(line, metersBetween(madrid, newYork));
  const colorAt = await user.colors();
  const isLine = async (position) => isNear(colorAt(await user.onMap(position)), [0x25, 0x63, 0xeb], 70);
  const { azi1 } = geographiclib.Geodesic.WGS84.Inverse(madrid[1], madrid[0], newYork[1], newYork[0]);
  expect(await isLine(travel(madrid, azi1, 1_800_000))).toBe(true);
  expect(await isLine([-25, 40.5])).toBe(false);
  expect(rig.site.requests.filter((url) => !/^\/(standalone|page-|plan|icon)/.test(url))).toEqual([]);
});

test.each(['site-plan', 'wrong-pin', 'oblique'])('the demo’s %s holds its true sizes', async (name) => {
  const truth = JSON.parse(readFileSync('demo/samples/truth.json', 'utf8'))[name];
  const user = await rig.visit(`/#${name}`);
  await user.ready();
  const measurements = await user.get('measurements');
  expect(measurements.map(({ id }) => id)).toEqual(Object.keys(truth));
  for (const measurement of measurements) expectFigure(measurement, truth[measurement.id]);
  expect(await user.text('notice')).toBe('');
});
