import { readFileSync } from 'node:fs';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { beforeAll, expect, test } from 'vitest';
import { createRoomFinder, roomArea } from '../../src/drawing.js';
import { distance } from '../../src/geometry/point.js';

/** Plans from the generator in training/, with seeds that the model was not trained on. */
const FOLDER = 'test/fixtures/generated-plans';
/** Shares of all rooms. They are a few rooms short of what the finder reaches, and should rise with it. */
const MIN_RIGHT = 0.5;
const MAX_WRONG = 0.1;
/** Of the right rooms' doors and windows: the share that is found, and the share of those found that is true. */
const MIN_OPENINGS = { found: 0.75, true: 0.7 };
/** In metres. */
const MAX_END_MISS = 0.15;

async function pixelsOf(file) {
  const image = await loadImage(readFileSync(`${FOLDER}/${file}`));
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

const results = [];

beforeAll(async () => {
  for (const { file, metersPerPixel, rooms } of JSON.parse(readFileSync(`${FOLDER}/truth.json`, 'utf8'))) {
    const finder = createRoomFinder(await pixelsOf(file));
    for (const truth of rooms) {
      const found = await finder.roomAt({ point: truth.click, metersPerPixel });
      const room = found?.readings[found.best];
      const isNear = room && Math.abs(roomArea(room, metersPerPixel) / truth.area - 1) <= 0.05;
      const verdict = !room || room.doubt ? 'unsure' : isNear ? 'right' : 'wrong';
      results.push({ file, metersPerPixel, truth, room, verdict });
    }
  }
});

test('most rooms of generated plans are within 5 % with no doubt, and few others are without a doubt', () => {
  const shareOf = (kind) => results.filter(({ verdict }) => verdict === kind).length / results.length;
  const misses = results
    .filter(({ verdict }) => verdict !== 'right')
    .map(({ file, truth, verdict }) => `${file}, ${truth.name}: ${verdict}`);
  expect(shareOf('right'), misses.join('\n')).toBeGreaterThanOrEqual(MIN_RIGHT);
  expect(shareOf('wrong'), misses.join('\n')).toBeLessThanOrEqual(MAX_WRONG);
});

test('most of their doors and windows are found with their kind and both ends', () => {
  const counts = { drawn: 0, found: 0, matched: 0 };
  for (const { metersPerPixel, truth, room } of results.filter(({ verdict }) => verdict === 'right')) {
    const isAt = ({ from, to }, end) =>
      Math.min(distance(from, end), distance(to, end)) * metersPerPixel < MAX_END_MISS;
    counts.drawn += truth.openings.length;
    counts.found += room.openings.length;
    counts.matched += truth.openings.filter(({ kind, ends }) =>
      room.openings.some((opening) => opening.kind === kind && ends.every((end) => isAt(opening, end))),
    ).length;
  }
  expect(counts.matched / counts.drawn).toBeGreaterThanOrEqual(MIN_OPENINGS.found);
  expect(counts.matched / counts.found).toBeGreaterThanOrEqual(MIN_OPENINGS.true);
});
