import { expect, test } from 'vitest';
import { PHONE, useBrowser } from '../support/browser.js';
import { asFile } from '../support/pictures.js';
import { planPdf, ROOMS } from '../support/plan-pdf.js';
import { cornersOf, FLAT, flatFile, painted } from '../support/revisions.js';

const rig = useBrowser();

const TURNED = { width: 1100, height: 1400, transform: [0, 1.3, -1.3, 0, 1070, 25] };
const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));
const valuesOf = async (user) => (await user.get('measurements')).map(({ value }) => value);
const changedOf = async (user) =>
  (await user.get('measurements')).filter(({ drawingChanged }) => drawingChanged).map(({ name }) => name);

const addRooms = (user, rooms) =>
  user.run((element, all) => {
    for (const [name, points] of all) element.addMeasurement({ type: 'area', space: 'image', name, points });
  }, rooms);

async function measuredFlat(attributes = '', device) {
  const user = await rig.element(attributes, device);
  await user.openFiles(asFile('flat.png', flatFile()));
  await user.run((element) => element.addDistance({ from: [100, 100], to: [800, 100], meters: 10.5 }));
  await addRooms(
    user,
    Object.entries(FLAT).map(([name, box]) => [name, cornersOf(box)]),
  );
  return user;
}

const replace = (user, bytes, options) =>
  user.run(
    (element, [url, more]) =>
      fetch(url)
        .then(async (response) => element.replacePicture(await response.blob(), more))
        .catch(({ code }) => code),
    [rig.site.put('/revision', bytes, 'application/octet-stream'), options],
  );

test('an opened revision is offered as a replacement, and its changes are checked one by one', async () => {
  const user = await measuredFlat('storage-key="revision"');
  const before = await valuesOf(user);
  await user.openFiles(
    asFile('flat B.jpg', flatFile({ wallShift: 20, title: 'REV B' }, { ...TURNED, quality: 60 })),
  );
  await user.button('Replace the old drawing').click();
  await user.button('Check them').click();
  expect((await user.get('project')).sheets).toHaveLength(1);
  expect(await valuesOf(user)).toEqual(near(before));
  expect(await changedOf(user)).toEqual(['kitchen', 'living']);
  expect(await user.text('prompt')).toMatch(/^kitchen, 1 of 2/);

  await user.host.locator('[part=prompt-controls]').getByRole('button', { name: 'It is right' }).click();
  expect(await user.text('prompt')).toMatch(/^living, 1 of 1/);
  await expect.poll(() => user.host.locator('.saved').textContent()).toBe('Saved');
  await user.page.reload();
  await user.ready();
  await user.button('What changed').first().click();
  await user.button('All are right').click();
  expect(await changedOf(user)).toEqual([]);
  const onNew = ([x, y]) => user.at([1070 - 1.3 * y, 25 + 1.3 * x]);
  const [gone, added] = [await onNew([404, 150]), await onNew([424, 150])];
  const hues = async () => {
    const colorAt = await user.colors();
    return [gone, added].map((at) => Math.round((colorAt(at)[0] - colorAt(at)[2]) / 200));
  };
  await expect.poll(hues, { timeout: 20_000 }).toEqual([1, -1]);
}, 120_000);

test('replacePicture carries read dimensions to another page size, and one undo takes it back', async () => {
  const [a, b] = await Promise.all([planPdf(), planPdf({ ratio: 50, size: [842, 640] })]);
  const user = await rig.element();
  await user.openFiles(asFile('plan.pdf', a.bytes));
  await addRooms(user, [['living', cornersOf(ROOMS.LIVING).map(a.toPixel)]]);
  const [before, values] = [await user.sheet(), await valuesOf(user)];

  const other = painted((context) => context.strokeRect(100, 100, 300, 500));
  expect(await replace(user, other)).toBe('no-match');
  await user.button('Line them up by two points').waitFor();
  expect(await replace(user, Buffer.from('lat,lon\n47,8\n'))).toBe('unsupported-file');
  expect(await user.sheet()).toEqual(before);

  expect(await replace(user, b.bytes)).toEqual({ changed: [], page: 1 });
  const { measurements, image } = await user.sheet();
  expect(image.width).toBe(842);
  expect(measurements[0].points.flat()).toEqual(near(cornersOf(ROOMS.LIVING).flatMap(b.toPixel), 0));
  expect(await valuesOf(user)).toEqual(near(values, 3));
  await user.run((element) => element.undo());
  expect(await user.sheet()).toEqual(before);
}, 120_000);

test('on a phone, two points line up a drawing that the matcher declines', async () => {
  const user = await measuredFlat('', PHONE);
  const before = await valuesOf(user);
  const sketch = painted((context) => context.strokeRect(300, 400, 1400, 784), { width: 2000, height: 1600 });
  await user.choose('Replace the drawing');
  const [chooser] = await Promise.all([
    user.page.waitForEvent('filechooser'),
    user.button('Choose a file').tap(),
  ]);
  await chooser.setFiles(asFile('sketch.png', sketch));
  await user.host.getByText('tap a corner that both show').waitFor();
  // The new picture is shown at the old one's size, which is half of its own.
  await user.tap([100, 100], [150, 200], [800, 492], [850, 592]);
  await user.host
    .locator('[part=prompt-controls]')
    .getByRole('button', { name: 'Replace the drawing' })
    .tap();
  await user.button('Check them').waitFor();
  const [x, y] = (await user.sheet()).measurements[0].points[0];
  expect(Math.hypot(x - 324, y - 424)).toBeLessThan(12);
  expect(await valuesOf(user)).toEqual(near(before));
}, 120_000);
