import { expect, test } from 'vitest';
import { PHONE, useBrowser } from '../support/browser.js';
import { heading, to } from '../support/geodesy.js';
import { isNear } from '../support/pictures.js';
import { geodesic } from '../support/scenes.js';
import { expectFigure, expectPixel, pinnedPlan, scaledPlan } from '../support/workbench.js';

const rig = useBrowser();

async function construct(user, name) {
  await user.choose('Construct');
  await user
    .button(new RegExp(`^${name}`))
    .first()
    .click();
}
async function fill(user, texts) {
  for (const [label, text] of Object.entries(texts))
    await user.host.getByRole('textbox', { name: label }).fill(text);
}
const last = async (user) => (await user.get('measurements')).at(-1);

test('the menu loads on first use; a deed is typed on a plan, set back, edited and undone', async () => {
  const user = await scaledPlan(rig);
  const loaded = () => rig.site.requests.some((url) => url.includes('construct'));
  expect(loaded()).toBe(false);
  await construct(user, 'Traverse');
  expect(loaded()).toBe(true);
  await user.click([200, 600]);
  await user.page.keyboard.type('N 40\nS 90 E 60\nsouth 40\nW 6o');
  expect(await user.text('construct')).toMatch(/Line 4/);
  await user.press('Backspace');
  await user.page.keyboard.type('0.2');
  expect(await user.text('construct')).toMatch(/Area\s+2,4\d\d.*Closing error\s+20 cm to 90°/s);
  expect(await user.get('measurements')).toEqual([]);
  await user.button('Add').click();
  const deed = await last(user);
  expectFigure(deed, 2400);
  expect(deed).toMatchObject({
    name: 'Traverse 1',
    space: 'image',
    note: expect.stringContaining('S 90 E 60'),
  });

  await construct(user, 'Buffer');
  await user.host.getByLabel('Direction').selectOption('inside');
  await fill(user, { Distance: '5' });
  await user.press('Enter');
  expectFigure(await last(user), 1500);
  const corner = (await last(user)).points.find(([x, y]) => x < 500 && y < 400);
  expectPixel(corner, [250, 250]);
  await user.drag(await user.at(corner), await user.at([350, 250]));
  expectFigure(await last(user), 1350);
  await user.press('Control+z', 'Control+z');
  expect(await user.get('measurements')).toHaveLength(1);
});

test('on the bare map a wedge starts at typed coordinates and comes into view', async () => {
  const user = await rig.element();
  await construct(user, 'Wedge');
  await fill(user, { 'Latitude, longitude': '-16.8, 179.9999' });
  await user.press('Enter');
  await fill(user, { Bearing: 'EbN', Span: '90', Range: '200' });
  await user.press('Enter');
  const { value, positions } = await last(user);
  expect(value / (10000 * Math.PI)).toBeCloseTo(1, 3);
  expect(geodesic(positions[0], positions[9])).toBeCloseTo(200, 3);
  expect(await user.run(({ map }) => map.getZoom())).toBeGreaterThan(15);
});

test('on a phone: a point from two tapes, and a route that does not exist', async () => {
  const user = await pinnedPlan(rig, '', PHONE);
  await construct(user, 'Point from two tapes');
  await user.tap([200, 600], [700, 600]);
  await fill(user, { 'From point 1': '30', 'From point 2': '10' });
  expect(await user.text('construct')).toContain('do not meet');
  await fill(user, { 'From point 2': '40' });
  await user.button('Add').tap();
  expectPixel((await last(user)).points[0], [380, 360], 12);

  await user.run((element) =>
    element.addMeasurement({
      type: 'circle',
      space: 'image',
      points: [
        [500, 400],
        [850, 400],
      ],
    }),
  );
  await construct(user, 'Turn and join');
  await user.host.locator('.panel-handle').tap();
  await user.host.getByLabel('Start from').selectOption('Circle 1');
  await user.ready();
  await user.tap([500, 430]);
  await fill(user, { Heading: 'N', 'Turning radius': '3', 'Joining angle': '10' });
  expect(await user.text('construct')).toContain('No such route');
  await fill(user, { 'Joining angle': '90' });
  await user.button('Add').tap();
  expect(await last(user)).toMatchObject({ name: 'Turn and join 1', type: 'length' });
});

test('a ruler gets a profile, which names a limit that cannot be met and survives a reload', async () => {
  const user = await scaledPlan(rig, 'storage-key="ramp"');
  await user.draw('Length', [100, 400], [500, 400], [900, 400]);
  await construct(user, 'Profile');
  for (const [label, text] of [
    ['Point 1', '0'],
    ['Point 2', 'above 4'],
    ['Point 3', '4'],
    ['Height at distance', '20'],
  ]) {
    await user.host.getByRole('textbox', { name: label }).fill(text);
    await user.press('Enter');
  }
  expect(await user.text('profile')).toMatch(
    /Slope length\s+80\.\d+.*Changes of slope\s+1.*Height there\s+(2|1\.99\d|2\.0\d+) m/s,
  );
  await fill(user, { 'Greatest slope': '1:12' });
  await user.press('Enter');
  expect(await user.text('profile')).toMatch(/point 2 cannot be met/);
  await expect.poll(() => user.text('status-bar')).toContain('Saved');
  await user.page.reload();
  await user.ready();
  await user.button(/^Length 1/).click();
  await expect.poll(() => user.host.locator('.chart .unmet').count()).toBe(1);
});

test('a line of 9,000 km is drawn on its geodesic at the closest zoom', async () => {
  const user = await rig.element();
  const points = [
    [140, 36],
    [-122, 38],
  ];
  await user.run(
    (element, points) => element.addMeasurement({ type: 'length', space: 'world', points, color: '#ff0000' }),
    points,
  );
  const center = to(points[0], heading(...points), 3_456_789);
  await user.look({ center, zoom: 22 });
  expect(isNear((await user.colors())(await user.onMap(center)), [255, 0, 0], 60)).toBe(true);
});

test('a typed deed and its start survive a reload, and without a storage key the browser warns', async () => {
  const DEED = 'N 40\nE 60\nS 40\nW 60';
  const warns = (user) =>
    user.page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
  const typeDeed = async (attributes) => {
    const user = await scaledPlan(rig, attributes);
    await construct(user, 'Traverse');
    await user.click([200, 600]);
    await fill(user, { 'One course': DEED });
    return user;
  };
  expect(await warns(await typeDeed())).toBe(true);

  const user = await typeDeed('storage-key="deed" units="metric"');
  await user.host.getByText('Saved', { exact: true }).waitFor();
  expect(await warns(user)).toBe(false);
  await user.page.reload();
  await user.ready();
  expect(await user.host.getByRole('textbox', { name: 'One course' }).inputValue()).toBe(DEED);
  await user.button('Add').click();
  const deed = await last(user);
  expectFigure(deed, 2400);
  expectPixel(deed.points[0], [200, 600]);
});
