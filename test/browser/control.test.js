import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { hostMap } from '../support/host-map.js';
import { isNear, metersBetween, RED, YELLOW } from '../support/pictures.js';
import { expectFigure, ground, PINS, planUrl } from '../support/workbench.js';

const rig = useBrowser();
const LINE_COLOR = [0x25, 0x63, 0xeb];

const styleOf = (color) => ({
  version: 8,
  sources: { tower: { type: 'geojson', data: { type: 'Point', coordinates: ground([300, 300]) } } },
  layers: [
    { id: 'paper', type: 'background', paint: { 'background-color': color } },
    {
      id: 'tower',
      type: 'circle',
      source: 'tower',
      paint: { 'circle-color': '#ff00ff', 'circle-radius': 12 },
    },
  ],
});

const mapWithControl = (options, pins = PINS) =>
  hostMap(rig, {
    map: { style: styleOf('#fff'), center: ground([500, 400]), zoom: 18 },
    control: { src: planUrl(rig), ...options },
    pins,
  });

async function expectDrawn(user) {
  await expect.poll(async () => isNear((await user.colors())(await user.at([400, 200])), RED)).toBe(true);
  const colorAt = await user.colors();
  expect(isNear(colorAt(await user.at([300, 300])), [255, 0, 255])).toBe(true);
  expect(isNear(colorAt(await user.at([260, 600])), LINE_COLOR, 50)).toBe(true);
}

test('it keeps its place in the layer order through new styles in mid-drawing and a lost context', async () => {
  const user = await mapWithControl({ beforeId: 'tower', tool: 'ruler' });
  await user.click([200, 600], [700, 600]);
  await expectDrawn(user);
  for (const [color, diff] of [
    ['#eee', true],
    ['#ddd', false],
  ]) {
    await user.run(
      ({ map }, [style, options]) =>
        map
          .setStyle(style, options)
          .once('idle')
          .then(() => 0),
      [styleOf(color), { diff }],
    );
    await expectDrawn(user);
  }
  await user.run(async ({ map }) => {
    const extension = map.getCanvas().getContext('webgl2').getExtension('WEBGL_lose_context');
    extension.loseContext();
    await map.once('webglcontextlost');
    await new Promise((resolve) => setTimeout(resolve));
    window.control.opacity = 0.99;
    window.restore = () => extension.restoreContext();
  });
  await user.page.evaluate(() => window.restore());
  await expectDrawn(user);
  await user.click([700, 300]);
  await user.press('Enter');
  expectFigure((await user.get('measurements'))[0], 80);
});

test('it leaves nothing behind, and can be added again', async () => {
  const user = await mapWithControl({ tool: 'ruler' });
  await user.click([200, 600], [700, 600]);
  const [before, after] = await user.run((control) => {
    window.map.removeControl(control);
    return [window.before, window.footprint(window.map)];
  });
  expect(after).toEqual(before);
  await user.page.mouse.click(700, 300);
  await user.page.evaluate(() => void window.map.addControl(window.control));
  await user.ready();
  expect((await user.get('measurements'))[0].points).toHaveLength(2);
  expect(isNear((await user.colors())(await user.at([700, 500])), YELLOW)).toBe(true);
  await user.page.evaluate(() => window.map.remove());
});

test('a picture without a place lies in the view, and is pinned there: first on it, then beneath it', async () => {
  const user = await mapWithControl({}, []);
  expect(await user.run(({ map }) => map.getZoom())).toBe(18);
  await user.choose('Pin');
  for (const pixel of [
    [200, 200],
    [800, 600],
  ]) {
    await user.click(pixel);
    await user.clickMap(ground(pixel));
  }
  const corner = await user.run((control) => control.calibration.toLngLat([800, 200]));
  expect(metersBetween(corner, ground([800, 200]))).toBeLessThan(0.5);
});

test('headless, it shows only what it draws', async () => {
  const user = await mapWithControl({ headless: true, tool: 'planimeter' });
  expect(await user.host.isVisible()).toBe(false);
  await user.click([200, 200], [700, 200], [700, 600]);
  await user.press('Enter');
  expectFigure((await user.get('measurements'))[0], 1000);
});

test('with Pin in hand it searches, and brings the page’s map and the picture there', async () => {
  const feature = {
    type: 'Feature',
    geometry: { type: 'Point', coordinates: [8.5, 47.4] },
    properties: { name: 'Mill' },
  };
  const geocoderUrl = rig.site.put(
    '/api',
    JSON.stringify({ type: 'FeatureCollection', features: [feature] }),
  );
  const user = await mapWithControl({ geocoderUrl, tool: 'pin' }, []);
  await user.host.getByRole('combobox', { name: /Search/ }).fill('mill');
  await user.press('Enter');
  await user.host.getByRole('option', { name: 'Mill' }).click();
  await user.ready();
  expect(metersBetween(await user.run(({ map }) => map.getCenter().toArray()), [8.5, 47.4])).toBeLessThan(1);
  expect(metersBetween((await user.sheet()).rough.center, [8.5, 47.4])).toBeLessThan(1);
});
