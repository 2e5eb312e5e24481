import { expect, test } from 'vitest';
import { calibrateCamera } from '../../src/core.js';
import { BOARD_CAMERA, BOARD_POSES, boardPhoto, SMALL } from '../support/depth.js';
import { random } from '../support/scenes.js';

function pixelsOf(brightnessAt) {
  const { normal } = random(5);
  const data = new Uint8ClampedArray(4 * 640 * 480);
  for (let i = 0; i < 640 * 480; i++)
    data.fill(brightnessAt(i % 640, Math.floor(i / 640)) + 3 * normal(), 4 * i, 4 * i + 4);
  return { ...SMALL, data };
}

const photos = BOARD_POSES.map((pose) => pixelsOf(boardPhoto(BOARD_CAMERA, pose)));
const blank = pixelsOf(() => 128);

test('a camera is recovered from noisy photos of a board, one of which shows none', async () => {
  const { camera, miss } = await calibrateCamera([...photos, blank]);
  for (const key of ['fx', 'fy', 'cx', 'cy'])
    expect(Math.abs(camera[key] - BOARD_CAMERA[key]), key).toBeLessThan(2.5);
  expect(camera.distortion[0]).toBeCloseTo(-0.18, 1);
  expect(Math.abs(camera.fx / BOARD_CAMERA.fx - 1)).toBeLessThan(2 * camera.accuracy);
  expect(miss).toBeLessThan(0.2);
});

test('too few boards are refused, and so are boards that all face the camera', async () => {
  await expect(calibrateCamera([photos[0], blank, photos[1]])).rejects.toThrow(/found in 2 of the 3 photos/);
  const flat = [0, 20, 40].map((yaw) =>
    pixelsOf(boardPhoto({ ...BOARD_CAMERA, distortion: [0] }, { height: 0.6, pitch: -90, yaw })),
  );
  await expect(calibrateCamera(flat)).rejects.toThrow(/tilt the board/);
});
