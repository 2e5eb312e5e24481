import { readFileSync } from 'node:fs';
import { createCanvas } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { PHONE, useBrowser } from '../support/browser.js';
import { asFile } from '../support/pictures.js';
import { areaOf, planPdf, ROOMS } from '../support/plan-pdf.js';
import { expectFigure, expectPixel } from '../support/workbench.js';

const rig = useBrowser();

async function openPlan(options, device) {
  const { bytes, toPixel } = await planPdf(options);
  const user = await rig.element('', device);
  const loaded = [];
  user.page.on('request', (request) => loaded.push(request.url()));
  await user.openFiles(asFile('plan.pdf', bytes));
  return { user, toPixel, loaded };
}

test('drop a PDF, see its scale proved, and click in a room', async () => {
  const { user, toPixel, loaded } = await openPlan({ note: 'SCALE 1:50' });
  expect(await user.text('calibration')).toMatch(
    /checked.*1:75, from 11 dimensions\. The note says 1:50, so this sheet was shrunk/s,
  );
  expect(loaded.filter((url) => /chunks\/walls\b/.test(url))).toEqual([]);
  await user.button('Measure rooms').click();
  // The tool's code loads on first use, and it previews only the moves that come after that.
  await user.button('All rooms').waitFor();
  await user.page.mouse.move(...(await user.at(toPixel([7, 4]))));
  await expect.poll(() => user.text('label')).toMatch(/34\.2/);
  await user.click(toPixel([7, 4]));
  await expect.poll(() => user.get('measurements')).toMatchObject([{ name: 'LIVING', type: 'area' }]);
  expectFigure((await user.get('measurements'))[0], areaOf(ROOMS.LIVING), 0.005);
  expect(loaded.filter((url) => /chunks\/walls\b/.test(url))).toHaveLength(1);
});

test('on a phone, a tap takes a room, and a rough trace of the next stays on its own side of the wall', async () => {
  const { user, toPixel } = await openPlan({}, PHONE);
  await user.set({ tool: 'room' });
  await user.tap(toPixel([2, 2.2]));
  await expect.poll(() => user.get('measurements')).toHaveLength(1);
  await user.set({ tool: 'planimeter' });
  await user.tap(
    ...[
      [0.4, 3.85],
      [4.1, 3.85],
      [4.1, 6.6],
      [0.4, 6.6],
    ].map(toPixel),
  );
  await user.button('Finish').tap();
  expect((await user.get('measurements'))[1].value).toBeCloseTo(areaOf(ROOMS.BATH), 1);
});

test('a mark shows what is caught, a pin snaps too, and Alt lets go', async () => {
  const { user, toPixel } = await openPlan();
  const [corner, beside] = [
    [0.3, 0.3],
    [0.35, 0.36],
  ].map(toPixel);
  await user.choose('Length');
  await user.page.mouse.move(...(await user.at(beside)));
  await expect.poll(() => user.host.locator('.snap.corner').count()).toBe(1);
  await user.page.keyboard.down('Alt');
  await user.click(beside);
  await user.page.keyboard.up('Alt');
  expectPixel((await user.sheet()).measurements[0].points[0], beside, 0.7);
  await user.choose('Pin');
  await user.click(toPixel([0.4, 0.4]));
  await user.answer('47, 8');
  expectPixel((await user.sheet()).pins[0].pixel, corner, 0.01);
});

test('on a scan, corners snap to a fraction of a pixel and a pond is taken by its colour', async () => {
  const canvas = createCanvas(1000, 800);
  const context = canvas.getContext('2d');
  for (const [fillStyle, ...box] of [
    ['#fff', 0, 0, 1000, 800],
    ['#48c', 200.3, 300.6, 250, 150],
  ])
    Object.assign(context, { fillStyle }).fillRect(...box);
  const user = await rig.element();
  await user.openFiles(asFile('scan.png', canvas.toBuffer('image/png')));
  await user.run((element) => element.addDistance({ from: [0, 0], to: [1000, 0], meters: 200 }));
  await user.set({ tool: 'ruler' });
  await user.click([204, 304], [446, 304]);
  expectPixel((await user.sheet()).measurements[0].points[0], [200.3, 300.6], 0.3);
  await user.set({ tool: 'color' });
  await user.click([300, 380]);
  await expect.poll(() => user.get('measurements')).toHaveLength(2);
  expectFigure((await user.get('measurements'))[1], 50 * 30);
});

test('the demo’s floor plan gives all its rooms, each sure and true', async () => {
  const truth = JSON.parse(readFileSync('demo/samples/truth.json', 'utf8'))['floor-plan'];
  const user = await rig.visit('/#floor-plan');
  await user.ready();
  for (const name of ['Measure rooms', 'All rooms', 'Add them']) await user.button(name).click();
  const rooms = await user.get('measurements');
  expect(rooms.map(({ name }) => name).sort()).toEqual(Object.keys(truth).sort());
  expect(rooms.filter(({ doubtful }) => doubtful)).toEqual([]);
  for (const room of rooms) expectFigure(room, truth[room.name], 0.005);
});
