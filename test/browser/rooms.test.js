import { createCanvas } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { PHONE, useBrowser } from '../support/browser.js';
import { asFile } from '../support/pictures.js';
import { areaOf, planPdf, ROOMS } from '../support/plan-pdf.js';
import { expectFigure } from '../support/workbench.js';

const rig = useBrowser();

async function openPlan(options, device) {
  const { bytes, toPixel } = await planPdf(options);
  const user = await rig.element('', device);
  await user.openFiles(asFile('plan.pdf', bytes));
  const values = async () => (await user.get('measurements')).map(({ value }) => value);
  return { user, toPixel, values };
}

const near = (...values) => values.map((value) => expect.closeTo(value, 1));

test('on a phone, a room’s printed size gives the scale, and a finger drags a side', async () => {
  const { user, toPixel, values } = await openPlan({ hasText: false }, PHONE);
  const [left, top, right, bottom] = ROOMS.LIVING;
  await user.button('Set the scale').tap();
  await user.button('Use a room’s size').tap();
  await user.tap(toPixel([7, 3]));
  await user.host
    .getByLabel('Size of the room')
    .fill(`${(right - left).toFixed(2)} x ${(bottom - top).toFixed(2)}`);
  await user.press('Enter');
  await user.button('Use it').tap();
  expectFigure((await user.get('measurements'))[0], areaOf(ROOMS.LIVING), 0.06);
  for (const name of ['Smaller', 'Larger', 'Join', 'Divide', 'Move side', 'All rooms']) {
    const { x, width } = await user.button(name).boundingBox();
    expect(x + width, name).toBeLessThanOrEqual(PHONE.viewport.width);
  }

  const touch = await user.page.context().newCDPSession(user.page);
  for (const [type, y] of [['touchStart', bottom], ['touchMove', 6], ['touchMove', 5], ['touchEnd']]) {
    const at = y && (await user.at(toPixel([8.5, y])));
    await touch.send('Input.dispatchTouchEvent', { type, touchPoints: at ? [{ x: at[0], y: at[1] }] : [] });
  }
  await expect.poll(async () => (await values())[0]).toBeCloseTo(areaOf([left, top, right, 5]), 0);
});

test('findRooms adds the rooms as one step, and a side that is dragged snaps to a wall', async () => {
  const { user, toPixel, values } = await openPlan();
  const found = await user.run((element) => element.findRooms());
  expect(found.map(({ name }) => name).sort()).toEqual(Object.keys(ROOMS).sort());
  const kitchen = found.findIndex(({ name }) => name === 'KITCHEN');
  await user.click(toPixel([2, 1.2]));
  await user.button('Adjust outline').click();
  await user.button('Move side').waitFor();
  const [left, top, , bottom] = ROOMS.KITCHEN;
  await user.drag(await user.at(toPixel([ROOMS.KITCHEN[2], 1])), await user.at(toPixel([9.67, 1])));
  expect((await values())[kitchen]).toBeCloseTo(areaOf([left, top, ROOMS.LIVING[2], bottom]), 1);
  await user.press('Control+z');
  expect(await values()).toEqual(near(...found.map(({ value }) => value)));
  await user.press('Control+z');
  expect(await values()).toEqual([]);
});

test('the keyboard moves a side of a patch of colour', async () => {
  const canvas = createCanvas(1000, 800);
  for (const [fillStyle, ...box] of [
    ['#fff', 0, 0, 1000, 800],
    ['#48c', 300, 300, 400, 150],
  ])
    Object.assign(canvas.getContext('2d'), { fillStyle }).fillRect(...box);
  const user = await rig.element();
  await user.openFiles(asFile('pond.png', canvas.toBuffer('image/png')));
  await user.run((element) => element.addDistance({ from: [0, 0], to: [1000, 0], meters: 100 }));
  await user.choose('By colour');
  await user.click([500, 350]);
  await user.button('Move side').focus();
  // The crosshair starts in the middle of the picture, which is nearest to the pond's lower side.
  await user.press('Enter', 'Space', 'Space');
  const [{ value }] = await user.get('measurements');
  expect(value / (40 * 10)).toBeCloseTo(1, 1);
});
