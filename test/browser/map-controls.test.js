import { afterAll, describe, expect, test } from 'vitest';
import { PHONE, useBrowser } from '../support/browser.js';
import { startMapServers } from '../support/map-servers.js';
import {
  asFile,
  BLUE,
  GREEN,
  isNear,
  paintPng,
  metersBetween,
  RED,
  WHITE,
  YELLOW,
} from '../support/pictures.js';
import { blankPlan, CORNERS, ground, ORIGIN, pinnedPlan } from '../support/workbench.js';

const rig = useBrowser();
const SITE = ground([500, 400]);
const servers = await startMapServers({
  colorAt: ([lng, lat]) => [RED, GREEN, BLUE, YELLOW][Number(lng > SITE[0]) + 2 * Number(lat < SITE[1])],
  places: [{ lngLat: SITE, properties: { street: 'Mill Road', housenumber: '4', city: '<b>Alderton</b>' } }],
});
afterAll(() => servers.close());

const GEOCODER = `geocoder-url="${servers.origin}/api"`;
const box = (user) => user.host.getByRole('combobox', { name: /Search/ });
const centerOf = (user) => user.run(({ map }) => map.getCenter().toArray());

/** A vector basemap with one building, whose corners are those of the test plan. */
function buildingStyle() {
  const data = { type: 'Polygon', coordinates: [[...CORNERS, CORNERS[0]].map(ground)] };
  const style = {
    version: 8,
    sources: { town: { type: 'geojson', data } },
    layers: [{ id: 'building', type: 'fill', source: 'town' }],
  };
  return rig.site.put('/town.json', JSON.stringify(style), 'application/json');
}

async function search(user, text) {
  await box(user).fill(text);
  await user.press('Enter');
}

async function paste(user, url) {
  await user.button('Background').click();
  await user.host.getByLabel(/address of another map/).fill(url);
  await user.press('Enter');
  await user.ready();
}

test.each([['a desktop'], ['a phone', PHONE]])(
  'on %s, an address and six marks give a checked placement',
  async (_, device) => {
    const user = await blankPlan(rig, `${GEOCODER} map-style="${buildingStyle()}"`, device);
    const press = ([x, y]) => (device ? user.page.touchscreen.tap(x, y) : user.page.mouse.click(x, y));
    await user.choose('Pin');
    await search(user, 'mill road');
    const result = user.host.getByRole('option', { name: /Mill Road.*<b>Alderton/ });
    await (device ? result.tap() : result.waitFor().then(() => user.press('ArrowDown', 'Enter')));
    await user.look({ zoom: 16.5 });
    for (const corner of CORNERS.slice(1)) {
      await press(await user.at(corner));
      await user.ready();
      const [x, y] = await user.onMap(ground(corner));
      await press([x + 3, y - 3]);
      await user.ready();
    }
    const { pins } = await user.sheet();
    expect(pins.map(({ lngLat }, i) => metersBetween(lngLat, ground(CORNERS[i + 1])) < 0.1)).toEqual([
      true,
      true,
      true,
    ]);
    expect(pins[0].source).toEqual({ id: 'map', accuracy: 2 });
    expect(
      await user.run(({ calibration }) => [calibration.checked, calibration.positionMargin([500, 400]) > 3]),
    ).toEqual([true, true]);
  },
);

test('a search says where it goes, sends nothing early, and names each failure', async () => {
  const user = await rig.element(`${GEOCODER} view="map"`);
  const before = servers.requests.length;
  await box(user).pressSequentially('mill');
  expect(await user.text('search')).toContain(new URL(servers.origin).host);
  await search(user, "47°22'N 8°30'E");
  await expect.poll(async () => metersBetween(await centerOf(user), [8.5, 47 + 22 / 60])).toBeLessThan(1);
  expect(servers.requests).toHaveLength(before);
  for (const [query, message] of [
    ['nowhere', /Nothing was found/],
    ['busy', /too many|busy/i],
  ]) {
    await search(user, query);
    await expect.poll(() => user.text('search')).toMatch(message);
  }
  await user.run((element) => void (element.geocoder = async (name) => [{ name, lngLat: [1, 2] }]));
  await search(user, 'own');
  await user.host.getByRole('option', { name: 'own' }).click();
  expect(metersBetween(await centerOf(user), [1, 2])).toBeLessThan(1);
  await user.set({ geocoder: null });
  await search(user, 'mill road');
  await expect.poll(() => user.text('search')).toMatch(/mill road/);
  expect(servers.requests).toHaveLength(before + 2);
});

describe('basemaps', () => {
  async function expectQuarters(user) {
    await user.look({ center: SITE, zoom: 16 });
    const [[x, y], colorAt] = [await user.onMap(SITE), await user.colors()];
    expect([isNear(colorAt([x - 8, y - 8]), RED), isNear(colorAt([x + 8, y + 8]), YELLOW)]).toEqual([
      true,
      true,
    ]);
  }

  test('pasted XYZ, WMS and WMTS lie where they should, and the last is remembered', async () => {
    const context = await rig.context();
    const user = await rig.element('tool="ruler"', context);
    for (const path of ['/tms/{z}/{x}/{-y}.png', '/wms', '/wmts?service=WMTS']) {
      await paste(user, servers.origin + path);
      await expectQuarters(user);
    }
    await expectQuarters(await rig.element('tool="ruler"', context));
  });

  test('a pasted address outlasts a 503, a typo in another and Outlines, until it is removed', async () => {
    const tiles = [`${servers.origin}/xyz/{z}/{x}/{y}.png`];
    const url = rig.site.put('/tiles.json', JSON.stringify({ tiles })) + '?key=secret';
    const user = await rig.element('tool="ruler"');
    const reload = () => user.page.reload().then(() => user.ready());
    const isShown = () => user.run(({ map }) => !map.getSource('land'));
    const inMenu = (name) =>
      user
        .button('Background')
        .click()
        .then(() => user.button(name).first().click());
    await paste(user, url);

    rig.site.refuse((path) => path.startsWith('/tiles.json') && 503);
    await reload();
    rig.site.refuse();
    expect(await user.text('notice')).toMatch(/HTTP 503/);
    await user.button('Try again').click();
    await user.ready();
    expect([await isShown(), await user.text('notice')]).toEqual([true, '']);

    await paste(user, url.replace('tiles', 'tlies'));
    expect(await user.text('notice')).toMatch(/HTTP 404/);
    await reload();
    expect(await isShown()).toBe(true);

    await inMenu('Country outlines');
    await reload();
    expect(await isShown()).toBe(false);
    await inMenu(/tiles\.json/);
    await expectQuarters(user);
    expect(String(await user.exported('project'))).not.toContain('secret');

    await inMenu(/^Remove/);
    await reload();
    await user.button('Background').click();
    expect(await user.button(/\.json/).allInnerTexts()).toEqual([expect.stringContaining('tlies')]);
  });

  test('tiles that fail say why without the key, over the outlines, until the server is back', async () => {
    const user = await rig.element('tool="ruler"');
    const hasOutlines = () => user.run(({ map }) => map.getLayersOrder().some((id) => id.endsWith('land')));
    const url = `${rig.site.origin}/tiles/{z}/{x}/{y}.png?key=secret`;
    for (const [status, reason] of [
      [403, /wants a key/],
      [500, /not working/],
      [404, /nothing for this place/],
    ]) {
      rig.site.refuse((path) => path.startsWith('/tiles/') && status);
      await paste(user, url + status);
      await expect.poll(() => user.text('notice')).toMatch(reason);
      expect(await user.text('notice')).not.toMatch(/secret|AJAX/);
      await expect.poll(hasOutlines).toBe(true);
    }
    rig.site.refuse();
    await user.page.route(/\/tiles\//, (route) => route.fulfill({ body: paintPng(1, 1, () => RED) }));
    await user.look({ center: SITE, zoom: 16 });
    await expect.poll(() => user.text('notice')).toBe('');
    expect(await hasOutlines()).toBe(false);
  });

  test('a server with several layers offers them, and one that fails says why', async () => {
    const user = await rig.element('tool="ruler"');
    await paste(user, `${servers.origin}/wms-national`);
    expect(await user.text('notice')).toMatch(/Web Mercator/);
    await paste(user, `${servers.origin}/wms-many`);
    expect(await user.text('notice')).toBe('');
    await user.host.locator('.offer').getByRole('button', { name: /topo/i }).click();
    await user.ready();
    await expectQuarters(user);
  });

  test('aerial takes the country’s pictures or a stand-in, says where it has none, and yields to the page’s list', async () => {
    const user = await rig.element();
    const asked = new Set();
    await user.page.route(/^https:/, (route) => {
      const { host } = new URL(route.request().url());
      asked.add(host);
      return route.fulfill({
        status: host.startsWith('wmts.') ? 503 : 200,
        body: paintPng(1, 1, () => RED),
        headers: { 'access-control-allow-origin': '*' },
      });
    });
    await user.look({ center: [36.8, -1.3], zoom: 16 });
    await user.button('Aerial photos').click();
    await expect.poll(() => user.text('notice')).toMatch(/no free aerial/);
    expect([...asked]).toEqual([]);
    await user.look({ center: ORIGIN });
    await expect.poll(() => user.host.locator('.maplibregl-ctrl-attrib').textContent()).toMatch(/swisstopo/);
    await expect.poll(() => [...asked]).toEqual(['wmts.geo.admin.ch', 'wms.geo.admin.ch']);
    await user.set({
      basemaps: [{ name: 'Survey', url: `${servers.origin}/xyz/{z}/{x}/{y}.png` }],
      tool: 'ruler',
    });
    await user.button('Survey').click();
    await user.ready();
    await expectQuarters(user);
  });
});

test('a mark on the picture brings the map there, and the table of pins can be edited', async () => {
  const user = await pinnedPlan(rig);
  await user.choose('Pin');
  await expect.poll(() => user.host.locator('.advice').innerText()).toMatch(/next pin/);
  await user.click([300, 250]);
  await user.ready();
  expect(metersBetween(await centerOf(user), ground([300, 250]))).toBeLessThan(0.5);
  await user.host.getByText('Table of pins').click();
  await user.host.getByLabel('Pin 2: Position').fill('47.5, 8.5');
  await user.press('Tab');
  expect((await user.sheet()).pins[1].lngLat).toEqual([8.5, 47.5]);
});

test('a placed sheet stands in for the map, shows through clear paper, and hands on its error', async () => {
  const user = await pinnedPlan(rig);
  await user.openFiles(
    asFile(
      'upper.png',
      paintPng(500, 400, () => WHITE),
    ),
  );
  await user.choose('Pin');
  await user.ready();
  expect(metersBetween(await centerOf(user), SITE)).toBeLessThan(20);
  await user.host.locator('.offer').getByRole('button', { name: 'plan' }).click();
  await user.ready();
  for (const [pixel, below] of [
    [
      [250, 200],
      [503, 397],
    ],
    [
      [400, 100],
      [800, 200],
    ],
  ]) {
    await user.click(pixel);
    await user.ready();
    await user.clickMap(ground(below));
  }
  const { pins } = await user.sheet();
  expect(metersBetween(pins[0].lngLat, SITE)).toBeLessThan(0.1);
  expect(pins[1].source).toMatchObject({
    id: expect.stringMatching(/^sheet /),
    scaleAccuracy: expect.any(Number),
  });
  await user.choose('Select');
  const shows = async (color) => isNear((await user.colors())(await user.onMap(ground([300, 300]))), color);
  expect(await shows(WHITE)).toBe(true);
  await user.button('Compare').click();
  await user.host.getByLabel('Flash the picture on and off').check();
  await expect.poll(() => shows(RED)).toBe(true);
  await expect.poll(() => shows(WHITE)).toBe(true);
  await user.host.getByLabel('Flash the picture on and off').uncheck();
  await user.host.getByLabel('See through white paper').check();
  expect(await shows(RED)).toBe(true);
});

test('the map has a scale bar in the user’s units, a north arrow, and coordinates to copy', async () => {
  const user = await rig.element('units="imperial"', { permissions: ['clipboard-read', 'clipboard-write'] });
  await user.button('Measure on the map').click();
  await user.look({ center: SITE, zoom: 18, bearing: 40 });
  expect(await user.host.locator('.maplibregl-ctrl-scale').innerText()).toMatch(/ft$/);
  await user.clickMap(SITE);
  await user.button('Copy the coordinates').click();
  const copied = await user.page.evaluate(() => navigator.clipboard.readText());
  expect(metersBetween(copied.split(', ').map(Number).reverse(), SITE)).toBeLessThan(0.3);
  await user.host.locator('.maplibregl-ctrl-compass').click();
  await expect.poll(() => user.run(({ map }) => map.getBearing())).toBeCloseTo(0);
});

test('Place by hand waits for the site, and the picture’s view turns without changing a figure', async () => {
  const user = await blankPlan(rig);
  await user.button('Turn the picture').click();
  const [corner, along] = [await user.at([0, 0]), await user.at([1000, 0])];
  expect([along[0] - corner[0], along[1] > corner[1] + 300]).toEqual([expect.closeTo(0, 1), true]);
  const { points } = await user.draw('Length', [200, 600], [800, 600]);
  expect(points[1]).toEqual([expect.closeTo(800, -0.7), expect.closeTo(600, -0.7)]);

  await user.choose('Place by hand');
  await user.ready();
  expect([(await user.sheet()).rough, await user.text('prompt')]).toEqual([
    undefined,
    expect.stringMatching(/^Search/),
  ]);
  await search(user, '47.37, 8.54');
  await expect.poll(async () => (await user.sheet()).rough?.metersPerPixel).toBeLessThan(1);
});

test('on a small phone the map stays clear, and the field that a tap brings up is neither pressed nor over the pin', async () => {
  const user = await blankPlan(rig, 'tool="pin"', { ...PHONE, viewport: { width: 360, height: 640 } });
  await search(user, '47.37, 8.54');
  const boxOf = (selector) => user.host.locator(selector).first().boundingBox();
  await expect.poll(async () => (await boxOf('.search')).width).toBeLessThan(50);
  expect((await boxOf('.map-tools')).height).toBeLessThan((await boxOf('.pane.world')).height / 4);
  await user.tap([300, 100]);
  const [pin, field] = [await boxOf('.pane.image .pending'), await boxOf('.question')];
  expect(field.y).toBeGreaterThan(pin.y + pin.height / 2);
  expect(await user.run(({ shadowRoot }) => shadowRoot.activeElement?.localName)).not.toBe('input');
});
