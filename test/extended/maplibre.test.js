import { describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { blobOffset, dotsPng } from '../support/dots.js';
import { hostMap } from '../support/host-map.js';
import { BLACK, isNear, paintPng, planAt, travel } from '../support/pictures.js';
import { CORNERS, expectPixel, ORIGIN } from '../support/workbench.js';

const rig = useBrowser();
/** The ends of the peer range. `MAPLIBRE` names other installed packages to try, with commas between. */
const RELEASES = process.env.MAPLIBRE?.split(',') ?? ['maplibre-gl-oldest', 'maplibre-gl'];
const DOT = [560, 330];
const LINE_COLOR = [0x25, 0x63, 0xeb];
const NIGHT = {
  version: 8,
  sources: {},
  layers: [{ id: 'night', type: 'background', paint: { 'background-color': '#000' } }],
};

/** Ridges from north to south, 1,000 m up, with slopes of about a fifth. */
function hills() {
  const png = paintPng(64, 64, (x) => [131, 232 + Math.abs((x % 8) - 4), 0]);
  const tiles = [`${rig.site.put('/heights.png', png)}?{z}/{x}/{y}`];
  const heights = { type: 'raster-dem', encoding: 'terrarium', tiles, maxzoom: 16 };
  return { ...NIGHT, sources: { heights }, terrain: { source: 'heights' } };
}

/** A black picture with a white dot, on a map that the page made. */
function dotOnMap(maplibre, style, toGround, camera) {
  return hostMap(rig, {
    maplibre,
    map: { style, maxZoom: 24, ...camera },
    control: { src: rig.site.put('/dot.png', dotsPng(1000, 800, [DOT], 3), 'image/png'), headless: true },
    pins: CORNERS.map((pixel) => ({ pixel, lngLat: toGround(pixel), accuracy: 0.001 })),
    context: { viewport: { width: 480, height: 360 } },
  });
}

async function expectDotInPlace(user, tolerance) {
  expect(blobOffset(await user.colors(), await user.at(DOT), 14)).toBeLessThan(tolerance);
}

/** Draws a line with the mouse, and finds it in the project and on the screen. */
async function expectToMeasure(user) {
  const ends = [
    [400, 500],
    [700, 500],
  ];
  await user.set({ tool: 'ruler' });
  await user.click(...ends);
  await user.press('Enter');
  const [{ points }] = (await user.sheet()).measurements;
  ends.forEach((end, i) => expectPixel(points[i], end, 0.5));
  const onLine = await user.at([435, 500]);
  await expect.poll(async () => isNear((await user.colors())(onLine), LINE_COLOR, 90)).toBe(true);
}

describe.each(RELEASES)('on a map of %s', (maplibre) => {
  test('flat, the picture is within half a pixel at zoom 23, turned and pitched', async () => {
    const toGround = planAt([151.2, -33.87], 0.004, 40);
    const user = await dotOnMap(maplibre, NIGHT, toGround, {
      zoom: 23,
      bearing: 50,
      pitch: 50,
      center: travel(toGround(DOT), 70, 0.2),
    });
    await expectDotInPlace(user, 0.5);
    await expectToMeasure(user);
  });

  test('on the globe, the picture is within a pixel', async () => {
    const user = await dotOnMap(
      maplibre,
      { ...NIGHT, projection: { type: 'globe' } },
      planAt([-20, 60], 3000),
      { zoom: 3, center: [15, 45] },
    );
    await expectDotInPlace(user, 1);
    await expectToMeasure(user);
  });

  test('on terrain, the picture is within a pixel, follows changes and leaves nothing behind', async () => {
    const toGround = planAt(ORIGIN, 0.1, 25);
    const user = await dotOnMap(maplibre, hills(), toGround, {
      zoom: 18.5,
      pitch: 45,
      center: toGround([500, 400]),
    });
    await expectDotInPlace(user, 1);
    await expectToMeasure(user);
    await user.set({ opacity: 0 });
    expect((await user.colors())(await user.at(DOT))).toEqual(BLACK);
    await user.set({ opacity: 1 });
    await user.run(({ map }) =>
      map
        .setTerrain(null)
        .once('idle')
        .then(() => 0),
    );
    await expectDotInPlace(user, 0.5);
    await user.run(
      ({ map }, style) =>
        map
          .setStyle(style, { diff: false })
          .once('idle')
          .then(() => 0),
      hills(),
    );
    await expectDotInPlace(user, 1);
    const [before, after] = await user.run((control) => {
      window.map.removeControl(control);
      return [window.before, window.footprint(window.map)];
    });
    expect(after).toEqual(before);
  });
});
