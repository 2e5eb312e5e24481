import { expect, test } from 'vitest';
import { PHONE, useBrowser } from '../support/browser.js';
import { pageWith } from '../support/page.js';
import { isNear } from '../support/pictures.js';
import { blankPlan, expectFigure, expectPixel, planUrl, scaledPlan } from '../support/workbench.js';

const rig = useBrowser();
const labels = (user) => user.host.locator('.label:not(.reference)').allInnerTexts();

test('a named rectangle takes two clicks and its name, and the next joins its group', async () => {
  const user = await scaledPlan(rig, '', { permissions: ['clipboard-read', 'clipboard-write'] });
  await user.choose('Rectangle');
  await user.click([100, 100], [300, 200]);
  await user.press('n');
  await user.answer('Living, east');
  await user.showDetails();
  await user.host.getByLabel('Group', { exact: true }).fill('Carpet');
  await user.press('Enter');
  expect(await user.run(({ shadowRoot }) => shadowRoot.activeElement.value)).toBe('Carpet');
  await user.click([600, 100], [700, 300]);
  await user.press('n');
  await user.answer('Hall');
  const [first, second] = await user.get('measurements');
  expect([first.name, second]).toMatchObject([
    'Living, east',
    { name: 'Hall', group: 'Carpet', color: first.color },
  ]);
  expect((await labels(user)).map((text) => Math.round(parseFloat(text) / 10))).toEqual([20, 20]);

  await user.press('v', 'Control+a');
  await user.host.getByLabel('Height').fill('2.50');
  await user.press('Enter');
  expect(await user.text('selection')).toMatch(/Volume, in all\s+(99\d|1,00\d)/);
  await user.button('Copy the totals').click();
  await expect.poll(() => user.page.evaluate(() => navigator.clipboard.readText())).toMatch(/Carpet\t/);
  await user.click([900, 700]);
  await user.button('Hide Carpet').click();
  expect(await labels(user)).toEqual([]);
});

test('a side is typed while drawing, and a copy is dragged into place', async () => {
  const user = await scaledPlan(rig);
  await user.choose('Length');
  await user.click([100, 100]);
  await user.page.mouse.move(...(await user.at([200, 103])));
  await user.answer('25.5');
  await user.press('Enter', 'v', 'Control+d');
  await user.drag(await user.at([200, 200]), await user.at([250, 300]));
  await user.press('Enter');
  await user.page.keyboard.down('Shift');
  await user.click([200, 100]);
  const [first, copy] = await user.get('measurements');
  expect([first.value, copy.value].map((value) => value.toFixed(4))).toEqual(['25.5000', '25.5000']);
  expectPixel(copy.points[0], [150, 200]);
  expect(await user.text('selection')).toMatch(/2 selected/);
});

test('24 small rooms all have labels, and none lies on another', async () => {
  const user = await scaledPlan(rig);
  await user.run((element) => {
    for (let i = 0; i < 24; i++) {
      const [x, y] = [200 + 100 * (i % 6), 150 + 110 * Math.floor(i / 6)];
      element.addMeasurement({
        type: 'area',
        space: 'image',
        points: [
          [x, y],
          [x + 95, y],
          [x + 95, y + 105],
          [x, y + 105],
        ],
      });
    }
  });
  await user.ready();
  const boxes = await user.host
    .locator('.label:not(.reference) > span')
    .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
  const touch = (a, b) =>
    a !== b && a.left < b.right - 2 && b.left < a.right - 2 && a.top < b.bottom - 2 && b.top < a.bottom - 2;
  expect([boxes.length, boxes.filter((a) => boxes.some((b) => touch(a, b)))]).toEqual([24, []]);
});

test('a shape follows the page’s theme, unless it has a colour of its own', async () => {
  const user = await scaledPlan(rig);
  await user.run((element) => {
    for (const [y, own] of [[200], [600, { color: '#00ffff' }]]) {
      const points = [100, 900].map((x) => [x, y]);
      element.addMeasurement({ type: 'length', space: 'image', points, lineWidth: 6, ...own });
    }
    element.style.setProperty('--gim-accent', 'oklch(0.7017 0.3225 328.36)');
  });
  const shows = async (y, color) => isNear((await user.colors())(await user.at([200, y])), color);
  await expect.poll(() => shows(200, [255, 0, 255])).toBe(true);
  expect(await shows(600, [0, 255, 255])).toBe(true);
});

test('a known area gives the scale', async () => {
  const user = await blankPlan(rig);
  await user.draw('Area', [100, 100], [400, 100], [400, 300], [100, 300]);
  await user.host.getByLabel(/true area/).fill('24.0 m2');
  await user.press('Enter');
  expectFigure(await user.draw('Length', [100, 600], [350, 600]), 5);
});

test('a phone held sideways keeps room for the picture, and an embed of 800 px has the side panel', async () => {
  const sideways = await scaledPlan(rig, 'tool="planimeter"', {
    ...PHONE,
    viewport: { width: 844, height: 390 },
  });
  await sideways.tap([100, 100], [400, 100], [400, 300]);
  expect((await sideways.host.locator('.stage').boundingBox()).height).toBeGreaterThanOrEqual(270);
  await sideways.button('Finish').tap();
  await sideways.host.locator('.panel-handle').tap();
  expect(await sideways.text('measurements')).toMatch(/Area 1/);
  const embed = await scaledPlan(rig, '', { viewport: { width: 800, height: 640 } });
  expect((await embed.host.locator('.panel').boundingBox()).height).toBeGreaterThan(560);
});

test.each([
  ['', true],
  ['wheel="zoom"', false],
])('in a page that scrolls, with "%s", the wheel is the page’s: %s', async (attribute, scrolls) => {
  const user = await rig.visit(
    rig.publish(
      pageWith(
        `<geo-image-measure src="${planUrl(rig)}" ${attribute}></geo-image-measure><p style="height: 200vh">`,
      ),
    ),
  );
  await user.ready();
  const width = async () => (await user.at([1000, 0]))[0] - (await user.at([0, 0]))[0];
  const before = await width();
  const turn = async () => {
    await user.page.mouse.move(400, 300);
    await user.page.mouse.wheel(0, 100);
  };
  await turn();
  if (scrolls) {
    await expect.poll(() => user.page.evaluate(() => scrollY)).toBe(100);
    expect(await width()).toBe(before);
    await user.page.mouse.click(400, 300);
    await turn();
  }
  await expect.poll(width).toBeLessThan(before - 5);
  expect(await user.page.evaluate(() => scrollY)).toBe(scrolls ? 100 : 0);
});
