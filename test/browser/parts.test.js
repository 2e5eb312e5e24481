import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { hostMap } from '../support/host-map.js';
import { pageWith } from '../support/page.js';
import { quartersPng } from '../support/pictures.js';
import { CORNERS, expectFigure, ground, pinnedPlan, scaledPlan } from '../support/workbench.js';

const rig = useBrowser();

const toolbarOf = async (user) =>
  user.host
    .locator('.toolbar .button.tool:visible')
    .evaluateAll((buttons) => buttons.map((button) => button.ariaLabel));

test('the empty screen shows no map, and opening a file by keyboard keeps the keys working', async () => {
  const user = await rig.element();
  expect(await user.host.locator('canvas:visible, [part=search]:visible').count()).toBe(0);
  const choosing = user.page.waitForEvent('filechooser');
  await user.button('Open a picture').press('Enter');
  await (await choosing).setFiles({ name: 'plan.png', mimeType: 'image/png', buffer: quartersPng() });
  await user.button('Set the scale').waitFor();
  await user.press('s');
  expect(await user.get('tool')).toBe('distance');
});

test('a plan-only element has the tools that it names, no map, and no room for what it leaves out', async () => {
  const user = await pinnedPlan(rig, 'tools="scale area pin" hide="panel open save map"');
  expect(await toolbarOf(user)).toEqual(['Scale', 'Select', 'Area']);
  const [stage, host] = [
    await user.host.locator('[part=stage]').boundingBox(),
    await user.host.boundingBox(),
  ];
  expect(stage.width).toBe(host.width);
  expectFigure(await user.draw('Area', ...CORNERS), 4800);
  await user.press('p', 'l');
  expect(await user.get('tool')).toBe('planimeter');
  await user.set({ view: 'map' });
  expect(await user.host.locator('.pane.world canvas, [part=search]').filter({ visible: true }).count()).toBe(
    0,
  );
});

test('a locked calibration takes no drag and no undo, while the user measures', async () => {
  const user = await scaledPlan(rig, 'lock-calibration');
  const { distances } = await user.sheet();
  await user.drag(await user.at([900, 30]), await user.at([860, 60]));
  await user.press('Delete', 'Control+z', 's');
  expect([(await user.sheet()).distances, await user.get('tool')]).toEqual([distances, 'select']);
  expect(await toolbarOf(user)).not.toContain('Open');
  expectFigure(await user.draw('Length', [100, 600], [500, 300]), 50);
});

test('slots show the page’s own content', async () => {
  const slots = ['toolbar', 'panel', 'panel-end', 'empty'];
  const content = slots.map((slot) => `<button slot="${slot}">${slot}</button>`).join('');
  const user = await rig.visit(rig.publish(pageWith(`<geo-image-measure>${content}</geo-image-measure>`)));
  await user.ready();
  for (const slot of slots) await user.button(slot).click();
  expect(await user.button('Open a picture').isVisible()).toBe(false);
});

test('the report asks what heads it, and the project keeps the answers', async () => {
  const user = await scaledPlan(rig);
  await user.draw('Area', ...CORNERS);
  await user.askFor(/Report/);
  const form = user.host.getByRole('dialog');
  await form.getByLabel('Title').fill('Yard');
  await form.getByLabel('From').fill('A. Mason\n1 Quarry Lane');
  await form.getByLabel(/appendix/).check();
  const [download] = await Promise.all([user.page.waitForEvent('download'), user.button('Download').click()]);
  expect(readFileSync(await download.path(), 'latin1').slice(0, 5)).toBe('%PDF-');
  const { name, report } = await user.get('project');
  expect([name, report]).toEqual(['Yard', { from: 'A. Mason\n1 Quarry Lane', appendix: true }]);
  await user.askFor(/Report/);
  expect(await form.getByLabel('From').inputValue()).toBe(report.from);
});

test('a DXF of a placed sheet is drawn in the coordinates that the user chooses', async () => {
  const user = await pinnedPlan(rig);
  await user.draw('Area', ...CORNERS);
  await user.askFor(/DXF/);
  await user.host.getByLabel(/On the map.*32632/).check();
  const [download] = await Promise.all([user.page.waitForEvent('download'), user.button('Download').click()]);
  // Zürich lies some 5,246 km north of the equator.
  expect(readFileSync(await download.path(), 'latin1')).toMatch(/^\s*524\d{4}\.\d+\s*$/m);
});

test('the control starts as a column of icons, and offers only the tools that it is given', async () => {
  const user = await hostMap(rig, {
    map: { style: { version: 8, sources: {}, layers: [] }, center: ground([500, 400]), zoom: 18 },
    control: { tools: 'length area', hide: 'panel open save' },
    pins: [],
  });
  expect(await toolbarOf(user)).toEqual(['Select', 'Area', 'Length']);
  expect((await user.host.boundingBox()).width).toBeLessThanOrEqual(44);
  await user.choose('Length');
  await user.clickMap(ground([400, 400]), ground([700, 400]));
  await user.press('Enter');
  expectFigure((await user.get('measurements'))[0], 30);
});
