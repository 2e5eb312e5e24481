import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { violationsOn } from '../support/axe.js';
import { PHONE, useBrowser } from '../support/browser.js';
import { npyOf } from '../support/depth.js';
import { asFile, quartersPng } from '../support/pictures.js';
import { expectFigure } from '../support/workbench.js';

const rig = useBrowser();
const ROOMS = JSON.parse(readFileSync('demo/samples/truth.json', 'utf8'))['floor-plan'];

const link = ({ page }, name) => page.getByRole('link', { name, exact: true });
const expectSheets = (user, names) =>
  expect.poll(async () => (await user.get('project')).sheets.map(({ name }) => name)).toEqual(names);

async function pick({ page }, button, file) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
  await chooser.setFiles(file);
}

test('the first page shows a measured flat, opens the user’s file, and leads back to it', async () => {
  const user = await rig.visit('/');
  await user.ready();
  expect(await user.text('calibration')).toMatch(/Scale checked/);
  const rooms = await user.get('measurements');
  expect(rooms.map(({ name }) => name).sort()).toEqual(Object.keys(ROOMS).sort());
  for (const room of rooms) expectFigure(room, ROOMS[room.name], 0.005);
  expect(await user.page.$$eval('img', (all) => all.filter((image) => !image.naturalWidth).length)).toBe(0);
  expect(await link(user, 'Continue your work').count()).toBe(0);
  expect(await violationsOn(user)).toEqual([]);

  const open = user.page.getByRole('button', { name: 'Open your plan or photo' });
  await pick(user, open, asFile('mine.png', quartersPng()));
  await expectSheets(user, ['mine']);
  await expect.poll(() => user.host.locator('.saved').textContent()).toBe('Saved');
  // Released versions stored the user's work under this key.
  expect(await user.get('storageKey')).toBe('demo-own');
  await user.page.goto(rig.site.origin);
  await link(user, 'Continue your work').click();
  await expectSheets(user, ['mine']);
});

test('a sample keeps its camera file and depth map, is reset, and hands a new picture on', async () => {
  const user = await rig.visit('/#oblique');
  await user.ready();
  await user.unfold('photo');
  const camera = { camera_matrix: { rows: 3, cols: 3, data: [2000, 0, 1200, 0, 2000, 800, 0, 0, 1] } };
  await pick(user, user.button('OpenCV file'), asFile('lens.json', Buffer.from(JSON.stringify(camera))));
  await expect.poll(async () => (await user.sheet()).camera?.fx).toBe(2000);
  const depths = npyOf({ width: 60, height: 40, values: new Float32Array(60 * 40).fill(45) });
  await pick(user, user.button('Add a depth map'), asFile('depth.npy', depths));
  await user.button('Metres').click();
  await expect.poll(async () => (await user.sheet()).depth).toBeDefined();
  expect(await user.get('storageKey')).toBe('demo-oblique');

  user.page.on('dialog', (dialog) => dialog.accept());
  await user.page.getByRole('button', { name: 'Reset sample' }).click();
  await expect.poll(async () => (await user.sheet()).camera).toBeUndefined();
  await expectSheets(user, ['Drone photo']);

  await user.openFiles(asFile('mine.png', quartersPng()));
  await expectSheets(user, ['mine']);
  expect(await user.get('storageKey')).toBe('demo-own');
});

test('on a German phone, the first page fits and the quote form prices a room', async () => {
  const viewport = { width: 360, height: 740 };
  const user = await rig.visit('/', { ...PHONE, viewport, locale: 'de-DE', colorScheme: 'dark' });
  const pageWidth = () => user.page.evaluate(() => document.documentElement.scrollWidth);
  expect(await user.page.locator('h1').innerText()).toBe('Messen Sie in jedem Plan und Foto');
  expect(await pageWidth()).toBe(viewport.width);
  await user.page.locator('.card[href="#quote"]').tap();
  await user.page.locator('form.quote').waitFor();
  await user.ready();
  expect(await pageWidth()).toBe(viewport.width);
  await user.tap([1500, 560]);
  // 17.43 m² at 49 euros each.
  await expect.poll(() => user.page.getByLabel('Geschätzter Preis').innerText()).toMatch(/^854\s€$/);
  expect(await violationsOn(user)).toEqual([]);
  await user.page.getByRole('button', { name: 'Angebot anfordern' }).tap();
  expect(await user.page.getByRole('dialog').innerText()).toMatch(/BEDROOM 1: 17,4/);
});
