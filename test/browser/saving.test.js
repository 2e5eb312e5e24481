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

const store = (user, record) =>
  user.page.evaluate(async (value) => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('geo-image-measure'));
    await result(database.transaction('projects', 'readwrite').objectStore('projects').put(value, 'job'));
    database.close();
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

test('viewing in one tab is no conflict, and a removed element’s conflicting work is offered to the next', async () => {
  const first = await scaledPlan(rig, KEY);
  await first.openFiles(asFile('other.png', quartersPng(50, 50)));
  await saved(first);
  const second = await blankPlan(rig, KEY, first.page.context());
  await first.run((element) => void (element.sheetId = element.project.sheets[0].id));
  await saved(first);
  await addLine(second, 'second');
  await saved(second);
  await addLine(first, 'first');
  await expect.poll(() => first.text('notice')).toMatch(/Another tab/);

  await first.page.bringToFront();
  await first.run((element) => {
    element.updateMeasurement(element.measurements[0].id, { name: 'last edit' });
    const next = document.createElement('geo-image-measure');
    next.storageKey = element.storageKey;
    element.replaceWith(next);
  });
  await expect.poll(() => first.text('notice')).toMatch(/was set aside/);
  await first.unfold('set-aside');
  const aside = first.host.locator('[part=set-aside]');
  await aside.getByRole('button', { name: 'Restore' }).click();
  await expect.poll(() => namesOf(first)).toEqual(['last edit']);
  const restored = await first.get('project');
  await aside.getByRole('button', { name: 'Restore' }).click();
  await expect.poll(() => first.text('notice')).toMatch(/already/);
  expect(await first.get('project')).toEqual(restored);
  await aside.getByRole('button', { name: 'Delete' }).click();
  await first.button('Delete for good').click();
  await expect.poll(() => aside.count()).toBe(0);
});

test('a stored project that does not open can be downloaded as it is', async () => {
  const record = { project: { version: 7, sheets: ['from the future'] }, revision: 'r' };
  const user = await rig.element(KEY);
  await store(user, record);
  await user.page.reload();
  await user.ready();
  expect(JSON.parse(await downloadBy(user, 'Download it'))).toEqual(record.project);
});

test('every way to save works when no more code can be loaded', async () => {
  const user = await rig.element(KEY);
  await user.page.route('**/*.js', (route) => route.fulfill({ status: 404 }));
  const sheet = {
    image: { src: `data:image/png;base64,${quartersPng().toString('base64')}`, width: 1000, height: 800 },
    crs: { name: 'UTM', definition: '+proj=utm +zone=32' },
  };
  const sheets = ['a', 'b'].map((id) => ({ id, ...sheet }));
  await user.run((element, project) => void Object.assign(element, { project }), {
    version: 2,
    sheets,
  });
  await addLine(user, 'wall');
  await saved(user);
  const project = await user.get('project');
  const [json, own, zip] = await user.run(async (element) => [
    await (await element.save()).text(),
    JSON.stringify(element.project),
    [...new Uint8Array(await (await element.export('zip'))[0].arrayBuffer())],
  ]);
  expect(JSON.parse(own)).toEqual(JSON.parse(json));
  await user.button('Save').click();
  for (const bytes of [Buffer.from(json), Buffer.from(zip), await downloadBy(user, /Project file/)])
    expect((await readFiles([fileOf('work', bytes)])).project).toEqual(project);
  expect(await (await rig.element(KEY, user.page.context())).get('project')).toEqual(project);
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
