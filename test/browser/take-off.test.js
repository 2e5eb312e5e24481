import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { PHONE, useBrowser } from '../support/browser.js';
import { asFile } from '../support/pictures.js';
import { areaOf, planPdf, ROOMS } from '../support/plan-pdf.js';
import { expectFigure } from '../support/workbench.js';

const rig = useBrowser();

const perimeterOf = ([left, top, right, bottom]) => 2 * (right - left + bottom - top);
const sumOver = (figureOf) => Object.values(ROOMS).reduce((sum, room) => sum + figureOf(room), 0);
/** In metres: two inner doors, each seen from both sides, and the front door. */
const DOORS = 4 * 0.9 + 1;

async function openPlan(device) {
  const { bytes, toPixel } = await planPdf();
  const user = await rig.element('units="metric"', device);
  await user.openFiles(asFile('plan.pdf', bytes));
  await user.button('Measure rooms').waitFor();
  const type = async (label, text) => {
    await user.host.getByLabel(label, { exact: true }).fill(text);
    await user.press('Enter');
  };
  return { user, toPixel, type, total: async () => (await user.get('totals'))[0] };
}

test('skirting and paint for a flat, carried through a revision', async () => {
  const { user, toPixel, type, total } = await openPlan();
  await user.button('Measure rooms').click();
  await user.button('All rooms').click();
  await user.button('Add them').click();
  await user.choose('Select');
  await user.click(toPixel([7, 4]));
  await expect.poll(() => user.text('measurements')).toMatch(/Perimeter, less 3 doors/);

  await user.unfold('walls');
  expectFigure((await total()).netPerimeter, sumOver(perimeterOf) - DOORS, 0.08);
  await type('Height of all rooms', '2.5');
  await expect.poll(() => user.text('walls')).toMatch(/5 doors are assumed to be 2\.05 m high/);

  // The plan shows no windows, so the living room's is marked by hand.
  await user.button('Doors and windows').click();
  await user.button('All are right').click();
  await user.button('Add a window').click();
  await user.click(toPixel([9.7, 3]), toPixel([9.7, 5]));
  await user.button('Type its size').click();
  await type('Width and height', '2 x 1.4');
  await user.button('Done').click();
  await user.button('Done').click();
  await type('Door height', '2.1');
  await expect.poll(() => user.text('walls')).not.toMatch(/assumed to be/);
  const paint = 2.5 * sumOver(perimeterOf) - 2.1 * DOORS - 2 * 1.4;
  expectFigure((await total()).netWallArea, paint);

  // No floor is laid under the kitchen's island.
  await user.choose('Rectangle');
  await user.click(toPixel([1.2, 0.9]), toPixel([2.8, 1.8]));
  await user.choose('Select');
  await user.showDetails();
  await user.host.getByLabel('In the totals').selectOption('Take it off');
  await expect.poll(() => user.text('label')).toMatch(/-1\.4 m²/);
  expectFigure((await total()).area, sumOver(areaOf) - 1.6 * 0.9);
  await expect.poll(() => user.text('measurements')).not.toMatch(/overlap|Comparing/);

  // The revision is at 1:50 on larger paper, and gives the bath 40 cm of the kitchen.
  const revised = await planPdf({ ratio: 50, size: [842, 640], partition: 3.2 });
  await user.openFiles(asFile('plan B.pdf', revised.bytes));
  await user.button('Replace the old drawing').click();
  await user.button('Check them').click();
  expectFigure((await total()).netWallArea, paint);
  const waiting = async () => (await user.get('measurements')).filter((one) => one.drawingChanged);
  const rooms = await waiting();
  expect(rooms.map(({ name }) => name).sort()).toEqual(['BATH', 'KITCHEN']);
  for (const { name } of rooms) {
    const y = name === 'BATH' ? ROOMS.BATH[1] : ROOMS.KITCHEN[3];
    for (const x of [0.3, 4.2])
      await user.drag(await user.at(revised.toPixel([x, y])), await user.at(revised.toPixel([x, y - 0.4])));
    await user.host.locator('[part=prompt-controls]').getByRole('button', { name: 'It is right' }).click();
  }
  expect(await waiting()).toEqual([]);
  const kitchen = (await user.get('measurements')).find(({ name }) => name === 'KITCHEN');
  expectFigure(kitchen, areaOf(ROOMS.KITCHEN.with(3, 3.2)));

  const rows = Papa.parse(new TextDecoder().decode(await user.exported('summary')), { header: true }).data;
  const sums = rows.find(({ Name }) => Name === 'Total');
  const cell = (name, unit) => ({
    value: Number(sums[`${name} (${unit})`]),
    margin: Number(sums[`${name} ±`]),
  });
  expectFigure(cell('Perimeter less doors', 'm'), sumOver(perimeterOf) - DOORS);
  expectFigure(cell('Walls less openings', 'm²'), paint);
}, 180_000);

test('on a phone, a sofa is typed, put down and dragged, and is in no total', async () => {
  const { user, toPixel, type, total } = await openPlan(PHONE);
  await user.choose('Rectangle of a typed size');
  await type('Size', '2.1 x 0.9');
  await user.tap(toPixel([7, 2]));
  await user.button('Turn').waitFor();
  const touch = await user.page.context().newCDPSession(user.page);
  for (const [event, y] of [['touchStart', 2], ['touchMove', 3], ['touchMove', 4.5], ['touchEnd']]) {
    const at = y && (await user.at(toPixel([7, y])));
    await touch.send('Input.dispatchTouchEvent', {
      type: event,
      touchPoints: at ? [{ x: at[0], y: at[1] }] : [],
    });
  }
  const middle = async () =>
    (await user.get('measurements'))[0].points.reduce((sum, [, y]) => sum + y / 4, 0);
  await expect.poll(middle).toBeGreaterThan(toPixel([7, 4])[1]);
  expect((await user.get('measurements'))[0].value).toBeCloseTo(1.89, 4);
  expect(await total()).toBeUndefined();
});
