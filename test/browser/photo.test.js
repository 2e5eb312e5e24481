import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { photographer, rectangleAt } from '../support/cameras.js';
import {
  BOARD_CAMERA,
  BOARD_POSES,
  boardPhoto,
  brightnessModel,
  npyOf,
  room,
  SMALL_CAMERA,
} from '../support/depth.js';
import { asFile, paintPng, quartersPng } from '../support/pictures.js';
import { expectFigure } from '../support/workbench.js';

const rig = useBrowser();
const boardFile = (pose, i) => {
  const shade = boardPhoto(BOARD_CAMERA, pose);
  return asFile(
    `board${i}.png`,
    paintPng(640, 480, (x, y) => Array(3).fill(shade(x, y))),
  );
};

async function pick(user, label, ...files) {
  const [chooser] = await Promise.all([user.page.waitForEvent('filechooser'), user.button(label).click()]);
  await chooser.setFiles(files);
  await user.ready();
}

test('a photo: calibrate the camera, mark a rectangle, measure, and see it straightened', async () => {
  const boards = BOARD_POSES.map(boardFile);
  const user = await rig.element();
  await user.openFiles(boards[0]);
  expect(await user.text('photo')).toBe('');
  await user.button('It is a photo, taken at an angle').click();
  await user.host.locator('[part=photo] summary').click();
  await pick(user, 'Checkerboard photos', ...boards);
  expect(await user.text('notice')).toMatch(/From 4 photos the focal length is 6(09|10|11)\./);
  await user.button('Dismiss').click();

  const { see } = photographer({ camera: BOARD_CAMERA, ...BOARD_POSES[0] });
  await user.button('Mark a rectangle').click();
  await user.click(...rectangleAt([0, 0], 0.28, 0.2).map(see));
  await user.answer('20 x 28 cm');
  expect((await user.sheet()).rectangles).toMatchObject([{ width: expect.closeTo(0.28, 9), height: 0.2 }]);
  expect(await user.text('calibration')).toMatch(
    /Rough scale: ± 2.*one rectangle.*lens is corrected.*was checked/s,
  );
  expectFigure(await user.draw('Length', see([-0.18, 0.14]), see([0.18, -0.13])), 0.45, 0.02);

  await user.choose('Select');
  await user.button('Straighten').click();
  const colorAt = await user.colors();
  const [left, right] = [await user.at(see([-0.16, 0.12])), await user.at(see([0.16, 0.12]))];
  expect(Math.abs(left[1] - right[1])).toBeLessThan(3);
  // Nine squares at even steps along one row of the screen.
  const row = Array.from(
    { length: 9 },
    (_, i) => colorAt([left[0] + (i * (right[0] - left[0])) / 8 + 6, left[1] - 8])[0] > 128,
  );
  expect(row).toEqual(row.map((_, i) => i % 2 === 1));
});

test('a depth map: its scale is asked for, it shows in colour, and pairs are measured in space', async () => {
  const scene = room();
  const user = await rig.element();
  await user.openFiles(
    asFile(
      'room.png',
      paintPng(640, 480, () => [128, 128, 128]),
    ),
    asFile('room.npy', npyOf(scene.map)),
  );
  await user.button('Metres').click();
  await expect.poll(() => user.text('prompt')).toContain('needs the camera');
  await user.host.getByLabel('Camera', { exact: true }).fill(Object.values(SMALL_CAMERA).join(', '));
  await user.press('Enter');
  const colorAt = await user.colors();
  const [near, far] = [colorAt(await user.at([450, 280])), colorAt(await user.at([100, 20]))];
  expect([near[0] > near[2], far[0] < far[2]]).toEqual([true, true]);

  const points = [
    [100, 400],
    [450, 250],
    [600, 60],
  ];
  expectFigure(await user.draw('Length', ...points.slice(0, 2)), scene.between(points[0], points[1]), 0.06);
  const { pairs } = await user.draw('Every pair of points', ...points);
  expect(pairs.pairs).toHaveLength(3);
  expectFigure(pairs.pairs[2], scene.between(points[1], points[2]), 0.06);
  expect(await user.text('measurements')).toMatch(/Shortest.*Longest.*Mean.*Deviation.*2–3/s);
});

test('a page’s depth model runs in a worker', async () => {
  for (const name of ['ort.wasm.bundle.min.mjs', 'ort-wasm-simd-threaded.wasm']) {
    rig.site.put(
      `/ort/${name}`,
      readFileSync(`node_modules/onnxruntime-web/dist/${name}`),
      name.endsWith('.mjs') ? 'text/javascript' : 'application/wasm',
    );
  }
  const user = await rig.element(`src="${rig.site.put('/room.png', quartersPng(640, 480))}"`);
  await user.run((element, camera) => element.setCamera(camera), SMALL_CAMERA);
  const settings = { runtime: '/ort/ort.wasm.bundle.min.mjs', output: 'metric', convention: 'dpt' };
  await user.set({ depthModel: { ...settings, model: rig.site.put('/junk.onnx', 'junk') } });
  await expect(user.run((element) => element.estimateDepth())).rejects.toThrow(/could not be loaded/);

  await user.set({ depthModel: { ...settings, model: rig.site.put('/model.onnx', brightnessModel()) } });
  await user.host.locator('[part=photo] summary').click();
  await user.button('Estimate depth').click();
  await expect.poll(() => user.text('calibration')).toContain('in space');
  expect(user.page.workers().map((worker) => worker.url())).toContainEqual(expect.stringContaining('/ort/'));
  const depthOfRed = 3 + (220 / 255 - 1.5) / 1.5;
  expect((await user.draw('Length', [30, 100], [290, 100])).value).toBeCloseTo(depthOfRed / 2, 1.8);
});
