import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { metersBetween, planAt } from '../support/pictures.js';
import { drawSheet, mapped, turned } from '../support/towns.js';
import { expectFigure } from '../support/workbench.js';

const rig = useBrowser();
const SAMPLE = 'project-url="/samples/find-pins.json" map-style="/samples/aerial-basemap.json" tool="pin"';
const pinsOf = async (user) => (await user.sheet()).pins;

test('a geotagged photo finds its pins on the aerial, and a click then finds its partner', async () => {
  const user = await rig.element(SAMPLE);
  await user.button('Find pins').click();
  await user.button('Cancel').click();
  rig.site.refuse((url) => url.includes('/aerial/') && 404);
  await user.button('Search the map').click();
  await expect.poll(() => user.host.getByText('no detailed pictures').count()).toBeGreaterThan(0);
  rig.site.refuse();
  // To a script, a reply without CORS is a request that failed.
  await user.page.route('**/aerial/*', (route) => route.abort());
  await user.button('Search the map').click();
  await user.host.getByText('does not let this page read them').first().waitFor();
  await user.page.unrouteAll();

  await user.button('Search the map').click();
  await user.button('Use these pins').waitFor();
  expect(await pinsOf(user)).toEqual([]);
  await user.button('Use these pins').click();
  expect((await pinsOf(user)).map(({ matched }) => matched)).toEqual(Array(12).fill('aerial'));
  const truth = JSON.parse(readFileSync('demo/samples/truth.json', 'utf8'))['find-pins'];
  const [court] = await user.get('measurements');
  expectFigure(court, truth.m1, 0.4);
  expect(court.value / truth.m1).toBeCloseTo(1, 2);

  await user.choose('Pin');
  await user.click(court.points[0]);
  await user.button('Use this spot').click();
  const partner = (await pinsOf(user))[12];
  expect(partner.matched).toBeUndefined();
  expect(metersBetween(partner.lngLat, court.positions[0])).toBeLessThan(1);

  await user.press('Control+z', 'Control+z');
  expect(await pinsOf(user)).toEqual([]);
}, 90_000);

test('a revised plan finds its pins on the sheet that is placed', async () => {
  const place = turned([0, 0], [260, 150], 0.9, 0);
  const ground = planAt([8.54, 47.37], 0.03, 25);
  const sheetOf = (name, canvas, pins) => {
    const src = rig.site.put(`/${name}.png`, canvas.toBuffer('image/png'), 'image/png');
    return { id: name, name, image: { src, width: 1200, height: 900, kind: 'plan' }, pins };
  };
  const pins = [
    [100, 100],
    [1100, 150],
    [600, 800],
  ].map((pixel, i) => ({ id: `p${i}`, pixel, lngLat: ground(pixel), accuracy: 0.02 }));
  const sheets = [
    sheetOf('new', drawSheet({ place, isRevised: true }), []),
    sheetOf('old', drawSheet(), pins),
  ];
  const url = rig.site.put(
    '/revised.json',
    JSON.stringify({ format: 'geo-image-measure', version: 3, sheets }),
  );
  const user = await rig.element(`project-url="${url}"`);
  await user.choose('Find pins');
  await user.button('Compare with old').click();
  await user.button('Use these pins').click();
  const found = await pinsOf(user);
  expect(found).toHaveLength(12);
  const back = turned([260, 150], [200, 200], 1 / 0.9, 0);
  for (const { pixel, lngLat, matched, source } of found) {
    expect([matched, source.id]).toEqual(['plan', 'sheet old']);
    expect(metersBetween(lngLat, ground(mapped(back, pixel)))).toBeLessThan(0.03);
  }
}, 90_000);
