import { expect, test } from 'vitest';
import { PHONE, useBrowser } from '../support/browser.js';
import {
  asFile,
  BLUE,
  isNear,
  metersBetween,
  planAt,
  quartersPng,
  recode,
  travel,
  withExif,
} from '../support/pictures.js';
import { ORIGIN, pinnedPlan } from '../support/workbench.js';

const rig = useBrowser();
const fixAt = ([longitude, latitude], accuracy = 3) => ({ longitude, latitude, accuracy });
const standingAt = (position) => ({ ...PHONE, permissions: ['geolocation'], geolocation: fixAt(position) });

async function giveFile(user, label, file) {
  const [chooser] = await Promise.all([user.page.waitForEvent('filechooser'), user.button(label).tap()]);
  await chooser.setFiles(file);
}

/** A photo's size, and the colour at its top left. */
const looksOf = (image) =>
  image.evaluate(async (element) => {
    await element.decode();
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context.drawImage(element, -20, -20);
    const color = [...context.getImageData(0, 0, 1, 1).data].slice(0, 3);
    return { size: [element.naturalWidth, element.naturalHeight], color };
  });

test('three points with photos on a placed plan are found again after a reload with no network', async () => {
  // The top of the plan faces east, so its north arrow points to the left.
  const ground = planAt(ORIGIN, 0.1, 90);
  const user = await rig.visit('/', {
    ...standingAt(ground([200, 200])),
    serviceWorkers: 'allow',
    locale: 'en-GB',
  });
  const context = user.page.context();
  await user.page.waitForFunction(() => navigator.serviceWorker.controller);
  await context.setOffline(true);
  rig.site.requests.length = 0;
  await user.page.reload();
  await user.ready();
  await user.openFiles(asFile('garden.png', quartersPng()));
  await user.run((element) => element.addDistance({ from: [100, 30], to: [900, 30], meters: 80 }));

  await user.choose('I am here');
  await user.tap([200, 200]);
  await user.button('Done').tap();
  await user.button('Mark the north arrow').tap();
  await expect.poll(() => user.text('prompt')).toMatch('tail');
  await user.tap([900, 400], [600, 400]);
  await expect.poll(() => user.text('prompt')).toMatch('turned to its arrow');
  await user.button('Done').tap();

  // The camera was held upright, and says so in its EXIF orientation.
  const jpeg = withExif(await recode(user.page, quartersPng(2000, 1000), 'image/jpeg'), [[0x112, 3, [6]]]);
  const spots = { Valve: [300, 500], Oak: [700, 200], Gate: [850, 600] };
  await user.choose('Point');
  for (const [name, pixel] of Object.entries(spots)) {
    if (name === 'Gate') {
      await context.setGeolocation(fixAt(ground(pixel)));
      await user.button('At my position').tap();
      await user.button('Done').tap();
    } else await user.tap(pixel);
    await giveFile(user, 'Photo', asFile('image.jpg', jpeg, 'image/jpeg'));
    await expect.poll(() => user.text('prompt'), { timeout: 20_000 }).toMatch('has one photo');
    await user.button('Name').tap();
    await user.answer(name);
  }
  await expect.poll(() => user.host.locator('.saved').textContent()).toMatch('Saved');

  await user.page.reload();
  await user.ready();
  const points = await user.get('measurements');
  expect(points.map(({ name, photos }) => [name, photos.length])).toEqual(
    Object.keys(spots).map((name) => [name, 1]),
  );
  for (const { name, positions, margin } of points) {
    expect(metersBetween(positions[0], ground(spots[name]))).toBeLessThan(1.5);
    expect(margin).toBeGreaterThan(5);
  }

  await user.host.locator('.panel-handle').tap();
  await user
    .button(/^Valve/)
    .last()
    .tap();
  await user.button('Photo 1 of Valve').tap();
  const { size, color } = await looksOf(user.host.getByRole('dialog').getByRole('img'));
  expect([size, isNear(color, BLUE)]).toEqual([[800, 1600], true]);
  await user.button('Close').tap();

  await context.setGeolocation(fixAt(travel(ground(spots.Valve), 270, 40)));
  await user.button('Go to').first().tap();
  await expect.poll(() => user.text('prompt')).toMatch(/(39|40|41) m east\s+Valve/);
  await context.setGeolocation(fixAt(ground(spots.Valve)));
  await expect.poll(() => user.text('prompt')).toMatch(/Within 1\d m/);
  expect(rig.site.requests.filter((url) => url !== '/service-worker.js')).toEqual([]);
});

test('a walk goes on after a reload, and the project goes to the share sheet', async () => {
  const context = await rig.context(standingAt(ORIGIN));
  await context.addInitScript(() => {
    window.shared = [];
    navigator.canShare = () => true;
    // The first call comes too long after the tap.
    navigator.share = async ({ files }) => {
      if (window.shared.push(files[0]) === 1) throw new DOMException('', 'NotAllowedError');
    };
  });
  const user = await pinnedPlan(rig, 'storage-key="walk"', context);
  const walkTo = async (meters) => {
    await context.setGeolocation(fixAt(travel(ORIGIN, 115, meters)));
    await expect.poll(() => user.text('prompt')).toMatch(new RegExp(`^\\s*${meters}\\b`));
  };
  await user.choose('Record a walk');
  await user.button('Along a length').tap();
  await expect.poll(() => user.text('prompt')).toMatch('Recording');
  for (const meters of [10, 20]) await walkTo(meters);
  await expect.poll(() => user.host.locator('.saved').textContent()).toMatch('Saved');
  await user.page.reload();
  await expect.poll(() => user.text('prompt'), { timeout: 20_000 }).toMatch('Recording');
  await walkTo(30);
  await user.button('Finish').tap();
  expect(await user.get('measurements')).toMatchObject([{ track: true, value: expect.closeTo(30, 1) }]);

  await user.button('Save').tap();
  await user.button(/Share the project/).tap();
  await user.button('Share').tap();
  const { name, type, text } = await user.page.evaluate(async () => {
    const [, file] = window.shared;
    return { name: file.name, type: file.type, text: await file.text() };
  });
  expect([name, type]).toEqual(['plan.measure.txt', 'text/plain']);
  expect(JSON.parse(text).sheets[0].measurements).toMatchObject([{ name: 'Walk 1' }]);
});
