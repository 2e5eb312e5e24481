import { expect, test } from 'vitest';
import { violationsOn } from '../support/axe.js';
import { PHONE, useBrowser } from '../support/browser.js';
import { isNear, RED } from '../support/pictures.js';
import { blankPlan, expectFigure, expectPixel, pinnedPlan, scaledPlan } from '../support/workbench.js';

const rig = useBrowser();

async function fingerOf({ page }) {
  const session = await page.context().newCDPSession(page);
  const send = (type, ...points) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
  return {
    down: (...points) => send('touchStart', ...points),
    move: (...points) => send('touchMove', ...points),
    up: () => send('touchEnd'),
  };
}

test('the whole job by touch: quick taps never end a line or zoom', async () => {
  const user = await blankPlan(rig, '', PHONE);
  await user.button('Set the scale').tap();
  await user.tap([100, 50], [900, 50]);
  await user.answer('80');
  await user.button('Length').tap();
  const [before, a, b, c] = await Promise.all(
    [
      [0, 0],
      [200, 300],
      [600, 300],
      [600, 600],
    ].map((pixel) => user.at(pixel)),
  );
  for (const point of [a, b, b, c]) await user.page.touchscreen.tap(...point);
  await user.button('Finish').tap();
  const [line, ...others] = await user.get('measurements');
  expect([line.points.length, others]).toEqual([3, []]);
  expectFigure(line, 70, 0.12);
  expect(await user.at([0, 0])).toEqual(before);

  expect(await user.host.locator('.panel').isVisible()).toBe(false);
  expect(await user.text('panel-handle')).toMatch(/\d m?\s*± [\d.]+ m/);
  await user.host.locator('.panel-handle').tap();
  const sheet = await user.host.locator('.panel').boundingBox();
  const tools = await user.host.locator('.tools').boundingBox();
  expect([sheet.width, sheet.y + sheet.height, tools.y + tools.height]).toEqual([390, tools.y, 844]);
});

test('a finger drags a point or aims a new one under a magnifier, and two fingers still zoom', async () => {
  const user = await scaledPlan(rig, 'tool="ruler"', PHONE);
  await user.colors();
  const finger = await fingerOf(user);
  const magnifier = user.host.locator('.magnifier');
  await finger.down(await user.at([300, 350]));
  await magnifier.waitFor();
  await finger.move(await user.at([250, 300]));
  const centre = () =>
    magnifier.evaluate((canvas) => [...canvas.getContext('2d').getImageData(30, 30, 1, 1).data].slice(0, 3));
  await expect.poll(async () => isNear(await centre(), RED)).toBe(true);
  await finger.up();
  await user.tap([700, 300]);
  await user.button('Finish').tap();

  const [x, y] = await user.at([700, 300]);
  const [, lower] = await user.at([700, 600]);
  await finger.down([x + 15, y + 10]);
  await finger.move([x + 15, y + 60]);
  await finger.move([x + 15, lower + 10]);
  await magnifier.waitFor();
  await finger.up();
  expect(await magnifier.count()).toBe(0);
  const { points } = (await user.get('measurements'))[0];
  [
    [250, 300],
    [700, 600],
  ].forEach((pixel, i) => expectPixel(points[i], pixel, 5));

  const [left] = await user.at([0, 0]);
  await finger.down([170, 480], [220, 480]);
  for (const spread of [20, 50, 90]) await finger.move([170 - spread, 480], [220 + spread, 480]);
  await finger.up();
  await expect.poll(async () => (await user.at([0, 0]))[0]).toBeLessThan(left - 50);
  expect((await user.sheet()).measurements).toHaveLength(1);
});

test('on a phone every target is 44 px and inside the screen', async () => {
  const user = await pinnedPlan(rig, 'storage-key="phone"', PHONE);
  const faults = () =>
    user.run(({ shadowRoot }) =>
      [...shadowRoot.querySelectorAll('button, select, summary, .toggle, input:not([type=checkbox])')]
        .filter((target) => target.checkVisibility({ visibilityProperty: true }))
        .map((target) => [target.outerHTML.slice(0, 120), target.getBoundingClientRect()])
        .filter(([, { width, height, right }]) => Math.min(width, height) < 43.9 || right > 390.1),
    );
  await user.choose('Pin');
  await user.tap([500, 400]);
  expect(await faults()).toEqual([]);
  await user.choose('Area');
  await user.tap([300, 300], [700, 300], [500, 600]);
  await user.button('Finish').tap();
  await user.host.locator('.panel-handle').tap();
  await user.button('More').tap();
  expect(await faults()).toEqual([]);
});

test('the whole job by keyboard, with the result announced', async () => {
  const user = await blankPlan(rig);
  const times = (count, key) => Array(count).fill(key);
  await user.press('Tab', 'Tab', 'Enter');
  expect(await user.get('tool')).toBe('distance');
  await user.press('Space', ...times(20, 'ArrowRight'), 'Space');
  await user.answer('20.0 m');
  await user.press(
    'a',
    ...times(5, 'ArrowUp'),
    'Space',
    ...times(10, 'ArrowLeft'),
    'Space',
    ...times(10, 'ArrowUp'),
    'Space',
    'Enter',
  );
  expectFigure((await user.get('measurements'))[0], 50, 0.08);
  expect(await user.host.locator('.unseen[role=status]').textContent()).toMatch(
    /^Area 1: 50(\.0)? ± [\d.]+ m²$/,
  );

  await user.press('v', 'Tab', ...times(10, 'ArrowRight'));
  expectFigure((await user.get('measurements'))[0], 100, 0.08);
  await user.press('i');
  expect((await user.get('measurements'))[0].points).toHaveLength(4);
  await user.press('Delete', 'Control+z', 'Control+z', 'Control+z');
  expectFigure((await user.get('measurements'))[0], 50, 0.08);
});

test.each([
  ['light', {}],
  ['dark', { colorScheme: 'dark' }],
  ['phone', PHONE],
])('axe-core finds nothing: %s', async (_, options) => {
  const empty = await rig.visit('/#own', options);
  await empty.ready();
  expect(await violationsOn(empty)).toEqual([]);

  const user = await rig.visit('/#wrong-pin', options);
  await user.ready();
  if (options.isMobile) await user.host.locator('.panel-handle').click();
  await user.button(/Sports pitch/).click();
  await user.button('Background').click();
  await user.button('Streets').click();
  await user.host.locator('.notice').waitFor();
  expect(await violationsOn(user)).toEqual([]);
  await user.choose('Pin');
  await user.click([1200, 300]);
  await user.button('More').click();
  expect(await violationsOn(user)).toEqual([]);
});
