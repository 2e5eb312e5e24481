import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { blobOffset, dotsPng } from '../support/dots.js';
import { BLACK, BLUE, isNear, paintPng, planAt, RED, travel, WHITE } from '../support/pictures.js';
import { ORIGIN, pinnedPlan } from '../support/workbench.js';

const rig = useBrowser();
const BLACK_MAP = {
  version: 8,
  sources: {},
  layers: [{ id: 'night', type: 'background', paint: { 'background-color': '#000' } }],
};

async function place(png, toGround, pixels, { kind = 'plan' } = {}) {
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const pins = pixels.map((pixel, i) => ({
    id: `p${i}`,
    pixel,
    lngLat: toGround(pixel),
    accuracy: 0.001,
    pixelAccuracy: 0.01,
  }));
  const user = await rig.element();
  await user.page.addStyleTag({ content: 'geo-image-measure::part(pin) { display: none }' });
  const image = { src: rig.site.put('/picture.png', png), width, height, kind };
  await user.set({ mapStyle: BLACK_MAP, project: { version: 1, sheets: [{ id: 'a', image, pins }] } });
  return user;
}

test('the picture is within half a pixel of the truth up to zoom 24, turned and pitched', async () => {
  const toGround = planAt([151.2, -33.87], 0.004, 40);
  const dot = [1230, 770];
  const user = await place(dotsPng(2000, 1200, [dot]), toGround, [
    [0, 0],
    [2000, 0],
    [0, 1200],
  ]);
  for (const camera of [{ zoom: 23 }, { zoom: 24 }, { zoom: 24, bearing: 130, pitch: 55 }]) {
    await user.look({ ...camera, center: travel(toGround(dot), 70, 0.4) });
    expect(blobOffset(await user.colors(), await user.onMap(toGround(dot)), 14)).toBeLessThan(0.5);
  }
});

test('a map a thousand kilometres wide follows the Earth’s curve, across the antimeridian', async () => {
  const dots = [
    [500, 30],
    [500, 400],
    [60, 410],
  ];
  const toGround = ([x, y]) => planAt([179.5, 66], 1000)([x - 500, y - 400]);
  const user = await place(dotsPng(1000, 800, dots), toGround, [
    [0, 0],
    [1000, 0],
    [0, 800],
    [1000, 800],
  ]);
  for (const dot of dots) {
    const center = await user.run((element, pixel) => element.calibration.toLngLat(pixel), dot);
    await user.look({ zoom: 6, center });
    expect(blobOffset(await user.colors(), await user.onMap(center), 14)).toBeLessThan(0.5);
  }
});

test('a photo is drawn in true perspective and ends at its horizon', async () => {
  // A level camera 10 m up that looks north; the horizon is at y = 200.
  const toGround = ([x, y]) => planAt(ORIGIN, 1)([(10 * (x - 500)) / (y - 200), -8000 / (y - 200)]);
  const dots = [
    [430, 300],
    [640, 520],
  ];
  const png = paintPng(1000, 800, (x, y) =>
    y < 200
      ? BLUE
      : dots.some(([u, v]) => Math.abs(x + 0.5 - u) < 2 && Math.abs(y + 0.5 - v) < 1)
        ? WHITE
        : BLACK,
  );
  const user = await place(
    png,
    toGround,
    [
      [100, 280],
      [900, 280],
      [100, 780],
      [900, 780],
      [480, 400],
    ],
    { kind: 'photo' },
  );
  for (const [dot, zoom] of [
    [dots[0], 18],
    [dots[1], 20],
  ]) {
    await user.look({ zoom, center: toGround(dot) });
    expect(blobOffset(await user.colors(), await user.onMap(toGround(dot)), 16)).toBeLessThan(0.5);
  }
  await user.look({ zoom: 15, center: ORIGIN });
  const colorAt = await user.colors();
  for (let y = 130; y < 720; y += 7)
    for (let x = 10; x < 900; x += 31) expect(isNear(colorAt([x, y]), BLUE, 60)).toBe(false);
});

test('thin lines survive a strong reduction', async () => {
  const png = paintPng(4000, 400, (x) => (x % 100 === 50 ? WHITE : BLACK));
  const user = await place(png, planAt(ORIGIN, 0.1), [
    [0, 0],
    [4000, 400],
  ]);
  await user.look({ zoom: 16, center: planAt(ORIGIN, 0.1)([2000, 200]) });
  const colorAt = await user.colors();
  const [[left, y], [right]] = [await user.at([0, 200]), await user.at([4000, 200])];
  expect(right - left).toBeLessThan(520);
  for (let line = 0; line < 40; line++) {
    const x = left + ((line + 0.505) * (right - left)) / 40;
    expect(Math.max(...[-1, 0, 1].map((dx) => colorAt([x + dx, y])[0]))).toBeGreaterThan(8);
  }
});

test('a picture wider than any texture shows single pixels at its far end, with no seams', async () => {
  const png = paintPng(20_000, 64, (x, y) => (x === 19_900 && y === 30 ? RED : WHITE));
  const toGround = planAt(ORIGIN, 0.05);
  const user = await place(png, toGround, [
    [0, 0],
    [20_000, 64],
  ]);
  await user.look({ zoom: 23.5, center: toGround([19_900, 30]) });
  expect(isNear((await user.colors())(await user.at([19_900.5, 30.5])), RED, 60)).toBe(true);
  await user.look({ zoom: 20.3, bearing: 10, center: toGround([10_080, 32]) });
  const colorAt = await user.colors();
  const [from, to] = [await user.at([10_000, 32]), await user.at([10_160, 32])];
  for (let t = 0; t < 1; t += 0.002)
    expect(colorAt(from.map((part, i) => part + t * (to[i] - part)))).toEqual(WHITE);
});

test('the slider fades the picture', async () => {
  const user = await pinnedPlan(rig);
  await user.set({ mapStyle: BLACK_MAP });
  await user.host.getByRole('slider').fill('0.5');
  expect(isNear((await user.colors())(await user.at([300, 300])), [110, 0, 0], 6)).toBe(true);
});
