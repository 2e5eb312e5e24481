import { expect, test } from 'vitest';
import { PHONE, useBrowser } from '../support/browser.js';
import { pageWith } from '../support/page.js';
import { asFile, metersBetween, quartersPng, recode, travel, withExif } from '../support/pictures.js';
import { blankPlan, expectFigure, ground, pinnedPlan, planUrl } from '../support/workbench.js';

const rig = useBrowser();
const fixAt = ([longitude, latitude], accuracy) => ({ longitude, latitude, accuracy });
const standing = (position, accuracy) => ({
  ...PHONE,
  permissions: ['geolocation'],
  geolocation: fixAt(position, accuracy),
});
const pinsOf = async (user) => (await user.sheet()).pins;

/** Counts the watches that are running, in `window.watches`. */
const countWatches = (user) =>
  user.page.evaluate(() => {
    const { geolocation } = navigator;
    const { watchPosition, clearWatch } = geolocation;
    window.watches = 0;
    geolocation.watchPosition = (...args) => (window.watches++, watchPosition.apply(geolocation, args));
    geolocation.clearWatch = (id) => (window.watches--, clearWatch.call(geolocation, id));
  });

test('"I am here" settles a pin on the device’s position and drops a jump', async () => {
  const here = ground([150, 150]);
  const user = await blankPlan(rig, '', standing(travel(here, 0, 15), 30));
  const context = user.page.context();
  await user.choose('I am here');
  await user.tap([150, 150]);
  await expect.poll(() => user.text('prompt')).toMatch(/about 30 m/);
  for (const [count, fix] of [
    fixAt(travel(here, 90, 1), 4),
    fixAt(travel(here, 270, 1), 4),
    fixAt(travel(here, 180, 300), 4),
  ].entries()) {
    await context.setGeolocation(fix);
    await expect.poll(() => user.text('prompt')).toMatch(count < 2 ? `readings: ${count + 2}` : 'ignored: 1');
  }
  await user.button('Done').tap();
  const [pin] = await pinsOf(user);
  expect(metersBetween(pin.lngLat, here)).toBeLessThan(0.5);
  expect(pin.accuracy).toBeGreaterThan(3.7);
  expect(pin.accuracy).toBeLessThan(4.5);

  await context.setGeolocation(fixAt(ground([850, 650]), 3));
  await user.tap([850, 650]);
  await user.button('Done').tap();
  expect((await pinsOf(user))[0]).toEqual(pin);
  await user.choose('Length');
  await user.tap([200, 600], [800, 600]);
  await user.button('Finish').tap();
  expectFigure((await user.get('measurements'))[0], 60, 0.2);
  for (const count of [2, 1, 0]) {
    await user.button('Undo').tap();
    expect(await pinsOf(user)).toHaveLength(count);
  }
});

test('denied, unavailable, timed out and insecure each get their own advice', async () => {
  const ask = async (user, advice) => {
    await user.choose('I am here');
    await user.click([300, 300]);
    await expect.poll(() => user.text('notice')).toMatch(advice);
    expect(await pinsOf(user)).toEqual([]);
  };
  const denied = await blankPlan(rig, '', { permissions: [] });
  await ask(denied, /site settings/);
  await denied.host.locator('.question input').fill('47.37, 8.54');
  await denied.press('Enter');
  expect(await pinsOf(denied)).toHaveLength(1);

  const lost = await blankPlan(rig, '', { permissions: ['geolocation'] });
  await lost.page.context().setGeolocation(null);
  await ask(lost, /location service/);
  // Chromium cannot emulate a timeout.
  await lost.page.evaluate(
    () => (navigator.geolocation.watchPosition = (_, fail) => setTimeout(fail, 0, { code: 3 })),
  );
  await ask(lost, /open sky/);

  const path = new URL(planUrl(rig)).pathname;
  const url = rig.publish(pageWith(`<geo-image-measure src="${path}"></geo-image-measure>`));
  const insecure = await rig.visit(url.replace('127.0.0.1', 'insecure.test'));
  await insecure.ready();
  await ask(insecure, /HTTPS/);
});

test('the live position shows on the map and the picture, with its heading, until it is off or removed', async () => {
  const user = await pinnedPlan(rig, '', {
    ...standing(ground([300, 250]), 6),
    ...{ viewport: { width: 1280, height: 800 }, isMobile: false },
  });
  await countWatches(user);
  await user.button('Show my position').click();
  const dot = user.host.locator('.pane:not([inert]) .here');
  for (const view of ['map', 'image']) {
    await user.set({ view });
    const { x, y, width, height } = await dot.boundingBox();
    const [wantX, wantY] = await user.at([300, 250]);
    expect(Math.hypot(x + width / 2 - wantX, y + height / 2 - wantY)).toBeLessThan(1);
  }
  // The ring is the 95 % radius: 9.7 m, or 97 pixels.
  const colorAt = await user.colors();
  expect(colorAt(await user.at([300, 340]))[2]).toBeGreaterThan(20);
  expect(colorAt(await user.at([300, 356]))[2]).toBeLessThan(5);

  await user.page.evaluate(() =>
    dispatchEvent(
      new DeviceOrientationEvent('deviceorientationabsolute', { alpha: 360 - 115, absolute: true }),
    ),
  );
  const turn = await dot.evaluate(({ style }) => parseFloat(style.transform.split('rotate(')[1]));
  // The plan's right points to 115 degrees.
  expect(turn).toBeCloseTo(0, 1);
  expect(await dot.getAttribute('class')).toMatch(/heading/);

  await user.button('Show my position').click();
  expect(await user.page.evaluate(() => window.watches)).toBe(0);
  await user.button('Show my position').click();
  expect(await user.page.evaluate(() => window.watches)).toBe(1);
  await user.run((element) => element.remove());
  expect(await user.page.evaluate(() => window.watches)).toBe(0);
});

test('off the picture, the user is told where they are, and can see both on the map', async () => {
  // The plan's right points to 115 degrees, so its top edge faces 25.
  const here = travel(ground([500, 0]), 25, 1200);
  const user = await pinnedPlan(rig, 'view="image"', standing(here, 6));
  await user.button('Show my position').tap();
  await expect.poll(() => user.text('notice')).toMatch(/You are 1.2 km north-east of this picture/);
  await user.button('Show me on the map').tap();
  await user.ready();
  const stage = await user.host.locator('.stage').boundingBox();
  for (const [x, y] of [await user.onMap(here), await user.at([500, 400])])
    expect(x > 0 && x < stage.width && y > stage.y && y < stage.y + stage.height).toBe(true);
  expect(await user.text('notice')).toBe('');
});

test('a pin takes its position from a geotagged photo', async () => {
  const user = await blankPlan(rig, 'tool="pin"');
  const jpeg = await recode(user.page, quartersPng(16, 16), 'image/jpeg');
  const letter = (text) => [text.charCodeAt(0), 0];
  const gps = [
    [1, 2, letter('S')],
    [2, 5, [33, 1, 51, 1, 36, 1]],
    [3, 2, letter('W')],
    [4, 5, [70, 1, 39, 1, 0, 1]],
    [0x1f, 5, [9, 2]],
  ];
  const pick = async (file) => {
    const [chooser] = await Promise.all([
      user.page.waitForEvent('filechooser'),
      user.button('From a photo').click(),
    ]);
    await chooser.setFiles(file);
  };
  await user.click([300, 300]);
  await pick(asFile('stripped.jpg', jpeg));
  await expect.poll(() => user.text('notice')).toMatch(/stripped.jpg holds no position/);
  await pick(asFile('gate.jpg', withExif(jpeg, [], gps)));
  await expect
    .poll(() => pinsOf(user))
    .toMatchObject([{ lngLat: [expect.closeTo(-70.65, 9), expect.closeTo(-33.86, 9)], accuracy: 4.5 }]);
});
