import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { asFile, BLUE, GREEN, isNear, RED, withExif, YELLOW } from '../support/pictures.js';

const rig = useBrowser();

/** Coloured quarters, with black and white stripes one pixel wide around 2048, 1024, where four chunks meet. */
async function picture(page, width, height, type) {
  const bytes = await page.evaluate(
    async ([width, height, type, colors]) => {
      const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
      colors.forEach((color, i) => {
        context.fillStyle = `rgb(${color})`;
        context.fillRect(((i % 2) * width) / 2, ((i >> 1) * height) / 2, width / 2, height / 2);
      });
      for (let x = 2016; x < 2080; x++) {
        context.fillStyle = x % 2 ? '#fff' : '#000';
        context.fillRect(x, 992, 1, 64);
      }
      return new Uint8Array(
        await (await context.canvas.convertToBlob({ type, quality: 0.95 })).arrayBuffer(),
      );
    },
    [width, height, type, [RED, GREEN, BLUE, YELLOW]],
  );
  return Buffer.from(bytes);
}

test.each([
  ['a large JPEG, turned', 6400, 3200, 'image/jpeg', 6],
  ['a large JPEG of odd size', 6003, 3001, 'image/jpeg', 1],
  ['a JPEG too large to keep, upside down', 10_400, 6400, 'image/jpeg', 3],
  ['a PNG too large to keep', 10_001, 6501, 'image/png', 1],
])('%s shows whole, and zoomed in pixel by pixel', async (_, width, height, type, orientation) => {
  const user = await rig.element();
  const bytes = await picture(user.page, width, height, type);
  await user.openFiles(
    asFile('large', orientation > 1 ? withExif(bytes, [[0x112, 3, [orientation]]]) : bytes),
  );
  const upright = ([x, y]) => ({ 1: [x, y], 3: [width - x, height - y], 6: [height - y, x] })[orientation];
  const whole = await user.colors();
  for (const [i, color] of [RED, GREEN, BLUE, YELLOW].entries()) {
    const seen = whole(
      await user.at(upright([width * (i % 2 ? 0.55 : 0.45), height * (i > 1 ? 0.55 : 0.45)])),
    );
    expect(isNear(seen, color, 8), `${seen} for ${color}`).toBe(true);
  }

  const [x, y] = upright([2048, 1024]);
  await user.run(
    (element, pins) => pins.forEach((pin) => element.addPin(pin)),
    [
      { pixel: [x - 1000, y], lngLat: [-0.001, 0] },
      { pixel: [x + 1000, y], lngLat: [0.001, 0] },
    ],
  );
  await user.ready();
  await user.look({ center: [0, 0], zoom: 22.5 });
  const close = await user.colors();
  for (let column = 2044; column < 2052; column++) {
    for (const row of [1020, 1024]) {
      const [red] = close(await user.at(upright([column + 0.5, row])));
      expect(Math.abs(red - 255 * (column % 2)), `column ${column}`).toBeLessThan(50);
    }
  }
});
