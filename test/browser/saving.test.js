import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readFiles } from '../../src/formats.js';
import { useBrowser } from '../support/browser.js';
import { asFile, isNear, paintPng, quartersPng, RED } from '../support/pictures.js';
import { fileOf } from '../support/tools.js';
import { blankPlan, expectFigure, scaledPlan } from '../support/workbench.js';

const rig = useBrowser();
const KEY = 'storage-key="job"';

const saved = (user) => expect.poll(() => user.host.locator('.saved').textContent()).toBe('Saved');
const addLine = (user, name) =>
  user.run(
    (element, text) =>
      element.addMeasurement({
        type: 'length',
        space: 'image',
        name: text,
        points: [
          [0, 0],
          [300, 400],
        ],
      }),
    name,
  );
/** Whether the browser would ask before it leaves the page. */
const warns = (user) =>
  user.page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
const namesOf = async (user) => (await user.get('measurements')).map(({ name }) => name);

async function downloadBy(user, label) {
  const [download] = await Promise.all([user.page.waitForEvent('download'), user.button(label).click()]);
  return readFileSync(await download.path());
}

/** Reads all stored projects, after putting one under the key. */
const stored = (user, record) =>
  user.page.evaluate(async (value) => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('geo-image-measure'));
    const projects = database.transaction('projects', 'readwrite').objectStore('projects');
    if (value) projects.put(value, 'job');
    return result(projects.getAll()).finally(() => database.close());
  }, record);

test('project and picture come back after a killed tab, even a half-drawn line', async () => {
  const user = await rig.element(KEY);
  await user.openFiles(asFile('plan.png', quartersPng()));
  await user.run((element) => element.addDistance({ from: [100, 30], to: [900, 30], meters: 80 }));
  await user.choose('Length');
  await user.click([200, 600], [700, 600]);
  await saved(user);
  const project = await user.get('project');
  const context = user.page.context();
  const session = await context.newCDPSession(user.page);
  await Promise.all([
    user.page.waitForEvent('crash'),
    void session.send('Page.crash').catch(() => undefined),
  ]);

  const again = await rig.element(KEY, context);
  expect(await again.get('project')).toEqual(project);
  expectFigure((await again.get('measurements'))[0], 50);
  expect(isNear((await again.colors())(await again.at([200, 200])), RED)).toBe(true);
  expect((await (await rig.element('storage-key="other"', context)).sheet()).image).toBeNull();
});

test('saved work and units win over the page’s, and a new src becomes another sheet', async () => {
  const context = await rig.context();
  await context.addInitScript(
    () =>
      window.StorageManager && (StorageManager.prototype.persist = async () => (window.isPersistent = true)),
  );
  const user = await scaledPlan(rig, `${KEY} units="metric"`, context);
  await user.host.getByLabel('Units').selectOption('ft-in');
  await saved(user);
  expect([await user.page.evaluate(() => window.isPersistent), await warns(user)]).toEqual([true, false]);
  await user.page.reload();
  await user.ready();
  expect(await user.get('units')).toBe('ft-in');
  expect((await user.get('project')).sheets.map(({ distances }) => distances.length)).toEqual([1]);
  const next = await rig.element(
    `${KEY} src="${rig.site.put('/revised.png', quartersPng(50, 50))}"`,
    context,
  );
  expect((await next.get('project')).sheets.map(({ name }) => name)).toEqual(['plan', 'revised']);
});

test('two tabs never overwrite each other unasked, and what gives way can be restored', async () => {
  const first = await scaledPlan(rig, KEY);
  await saved(first);
  const second = await blankPlan(rig, KEY, first.page.context());
  await addLine(first, 'first');
  await saved(first);
  await addLine(second, 'second');
  await expect.poll(() => second.text('notice')).toMatch(/Another tab/);
  expect(JSON.stringify(await stored(first))).not.toMatch(/second/);

  await second.button('Keep this one').click();
  await saved(second);
  await addLine(first, 'later');
  await first.page.bringToFront();
  await first.button('Load the other tab’s').click();
  await expect.poll(() => namesOf(first)).toEqual(['second']);

  await expect.poll(() => first.text('set-aside')).toMatch(/Measurements: 2.*Measurements: 1/s);
  await first.button('Restore').first().click();
  await expect.poll(() => namesOf(first)).toEqual(['first', 'later']);
  const aside = first.host.locator('[part=set-aside]');
  await aside.getByRole('button', { name: 'Delete' }).first().click();
  await first.button('Delete for good').click();
  await expect.poll(() => first.text('set-aside')).not.toMatch(/Measurements: 2/);
});

test('a store of version 1 opens whole, and then holds its picture as bytes', async () => {
  const project = JSON.parse(readFileSync('test/fixtures/version-1.measure.json', 'utf8'));
  const src = `data:image/png;base64,${quartersPng().toString('base64')}`;
  const withPicture = (url) => ({
    ...project,
    sheets: project.sheets.with(0, { ...project.sheets[0], image: { ...project.sheets[0].image, src: url } }),
  });
  const user = await rig.element(KEY);
  const images = (url) =>
    user.page.evaluate(async (value) => {
      const result = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await result(indexedDB.open('geo-image-measure'));
      const store = database.transaction('images', 'readwrite').objectStore('images');
      if (value) store.put(value, ['job', 'stored:a']);
      return (await result(store.getAll())).map((file) => file.bytes?.byteLength);
    }, url);
  await saved(user);
  await images(src);
  await stored(user, { project: withPicture('stored:a'), revision: 'r', allowed: [] });
  await user.page.reload();
  await user.ready();
  expect(await user.get('project')).toEqual({ ...withPicture(src), version: 2 });
  await addLine(user, 'new work');
  await saved(user);
  expect(await images()).toContain(quartersPng().length);
});

test.each([
  ['newer', { project: { version: 7, sheets: ['from the future'] }, revision: 'r' }, /newer release/],
  [
    'damaged',
    { project: { version: 1, sheets: ['from the future'] }, revision: 'r' },
    /not valid at sheets.0/,
  ],
])('a %s stored project is refused and kept', async (_, record, reason) => {
  const user = await blankPlan(rig, KEY);
  await stored(user, record);
  await user.page.reload();
  await user.ready();
  expect(await user.text('notice')).toMatch(reason);
  await addLine(user, 'new work');
  expect(JSON.parse(await downloadBy(user, 'Download it'))).toEqual(record.project);
  expect(await stored(user)).toEqual([record]);
  await user.button('Set it aside and save').click();
  await saved(user);
  expect(await stored(user)).toEqual([expect.objectContaining({ sheetId: expect.any(String) }), record]);
});

test('a full store says so and offers a download', async () => {
  const context = await rig.context();
  const session = await context.newCDPSession((await rig.visit('/icon.svg', context)).page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: rig.site.origin, quotaSize: 60_000 });
  const user = await rig.element(KEY, context);
  let seed = 1;
  const noise = () => (seed = (seed * 48_271) % 2_147_483_647) % 256;
  await user.openFiles(
    asFile(
      'noise.png',
      paintPng(400, 400, () => [noise(), noise(), noise()]),
    ),
  );
  await expect.poll(() => user.text('notice')).toMatch(/storage is full/);
  const { project } = await readFiles([fileOf('work.zip', await downloadBy(user, 'Download my work'))]);
  expect(project).toEqual(await user.get('project'));
  await session.send('Storage.overrideQuotaForOrigin', { origin: rig.site.origin });
});

test('a blocked store says so, and work goes on', async () => {
  const context = await rig.context();
  await context.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('Access is denied', 'SecurityError');
    };
  });
  const user = await scaledPlan(rig, KEY, context);
  expect(await user.text('notice')).toMatch(/does not let this page store/);
  await user.button('Dismiss').click();
  expectFigure(await user.draw('Length', [200, 200], [700, 200]), 50);
  await user.button('Not saved').click();
  expect(await user.text('notice')).toMatch(/Download my work/);
});

test('a saved file holds its picture and opens to the same figures, and until then leaving is warned of', async () => {
  const user = await scaledPlan(rig);
  expect(await warns(user)).toBe(false);
  await user.draw('Area', [200, 200], [700, 200], [700, 600]);
  expect(await warns(user)).toBe(true);
  await user.button('Save').click();
  const file = await downloadBy(user, /Project file/);
  expect(await warns(user)).toBe(false);
  const other = await rig.element();
  rig.site.requests.length = 0;
  await other.openFiles(asFile('plan.measure.zip', file));
  expect(await other.get('measurements')).toEqual(await user.get('measurements'));
  expect(isNear((await other.colors())(await other.at([100, 300])), RED)).toBe(true);
  expect(rig.site.requests).not.toContain('/plan.png');
});

test('the demo can be installed, and works offline after one visit', async () => {
  const user = await rig.visit('/', { serviceWorkers: 'allow' });
  await user.page.waitForFunction(() => navigator.serviceWorker.controller);
  const session = await user.page.context().newCDPSession(user.page);
  const { errors, data } = await session.send('Page.getAppManifest');
  expect([errors, JSON.parse(data).display]).toEqual([[], 'standalone']);
  await user.page.context().setOffline(true);
  rig.site.requests.length = 0;
  await user.page.goto(`${rig.site.origin}/?offline#floor-plan`);
  await user.ready();
  await user.button('Measure rooms').click();
  await user.click([1500, 500]);
  await expect.poll(() => user.get('measurements')).toHaveLength(1);
  expectFigure((await user.get('measurements'))[0], 17.43);
  expect(rig.site.requests.filter((url) => url !== '/service-worker.js')).toEqual([]);
});
