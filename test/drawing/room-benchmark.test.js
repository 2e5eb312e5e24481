import { readFileSync } from 'node:fs';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { createRoomFinder, roomArea } from '../../src/drawing.js';

/** Plans from the generator in training/, with seeds that the model was not trained on. */
const FOLDER = 'test/fixtures/generated-plans';
/** Shares of all rooms. They are a few rooms short of what the finder reaches, and should rise with it. */
const MIN_RIGHT = 0.7;
const MAX_WRONG = 0.1;

async function pixelsOf(file) {
  const image = await loadImage(readFileSync(`${FOLDER}/${file}`));
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

test('most rooms of generated plans are within 5 % with no doubt, and few others are without a doubt', async () => {
  const verdicts = [];
  for (const { file, metersPerPixel, rooms } of JSON.parse(readFileSync(`${FOLDER}/truth.json`, 'utf8'))) {
    const finder = createRoomFinder(await pixelsOf(file));
    for (const { name, click, area } of rooms) {
      const found = await finder.roomAt({ point: click, metersPerPixel });
      const room = found?.readings[found.best];
      const isNear = room && Math.abs(roomArea(room, metersPerPixel) / area - 1) <= 0.05;
      verdicts.push({
        room: `${file}, ${name}`,
        verdict: !room || room.doubt ? 'unsure' : isNear ? 'right' : 'wrong',
      });
    }
  }
  const shareOf = (kind) => verdicts.filter(({ verdict }) => verdict === kind).length / verdicts.length;
  const misses = verdicts
    .filter(({ verdict }) => verdict !== 'right')
    .map(({ room, verdict }) => `${room}: ${verdict}`);
  expect(shareOf('right'), misses.join('\n')).toBeGreaterThanOrEqual(MIN_RIGHT);
  expect(shareOf('wrong'), misses.join('\n')).toBeLessThanOrEqual(MAX_WRONG);
});
