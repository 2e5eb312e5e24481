import { describe, expect, test } from 'vitest';
import { matchPictures } from '../../src/matching/match.js';
import { findPartner } from '../../src/matching/partner.js';
import { bitmapOf, drawSheet, drawTown, mapped, through, turned } from '../support/towns.js';

const aerial = bitmapOf(drawTown());
/** A tilted camera, turned by about 115 degrees. */
const TRUTH = turned([400, 300], [500, 520], 0.6, 2).with(6, 0.00003).with(7, -0.00005);
const photoOf = (town) => through(drawTown({ town, season: 1 }), TRUTH, 800, 600);
const photo = bitmapOf(photoOf(0));
const near = { center: [560, 470], scale: 0.75 };

const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const cornersOf = (left, top, right, bottom) =>
  [left, right].flatMap((x) => [top, bottom].map((y) => [x, y]));
const worstMiss = ({ homography }, truth, points) =>
  Math.max(...points.map((point) => gap(mapped(homography, point), mapped(truth, point))));
const match = (picture, reference, options) => matchPictures(bitmapOf(picture), bitmapOf(reference), options);

describe('a photo and an aerial of another season', { timeout: 60_000 }, () => {
  test('match from a rough place, with a dozen pins all over the photo', async () => {
    const shares = [];
    const found = await matchPictures(photo, aerial, { near, onProgress: (share) => shares.push(share) });
    expect(worstMiss(found, TRUTH, cornersOf(0, 0, 800, 600))).toBeLessThan(1.5);
    expect(found.pairs).toHaveLength(12);
    for (const { from, to } of found.pairs) expect(gap(mapped(TRUTH, from), to)).toBeLessThan(2.5);
    for (const corner of cornersOf(0, 0, 800, 600))
      expect(Math.min(...found.pairs.map(({ from }) => gap(from, corner)))).toBeLessThan(250);
    expect(shares.length).toBeGreaterThan(5);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  });

  test('match without one, in the pixels of the whole pictures', async () => {
    const found = await matchPictures({ ...photo, scale: 0.25 }, { ...aerial, scale: 2, origin: [3000, 70] });
    const [x, y] = mapped(TRUTH, [200, 100]);
    expect(gap(mapped(found.homography, [800, 400]), [3000 + x / 2, 70 + y / 2])).toBeLessThan(0.75);
  });

  test('stop when cancelled', async () => {
    const work = new AbortController();
    const options = { near, signal: work.signal, onProgress: (share) => share > 0.1 && work.abort() };
    await expect(matchPictures(photo, aerial, options)).rejects.toThrow(/abort/);
  });

  test('give a click its partner, but not in another town', () => {
    const rough = TRUTH.with(2, TRUTH[2] + 11).with(5, TRUTH[5] - 8);
    const points = cornersOf(200, 150, 600, 450);
    const partnersIn = (picture) =>
      points.map((point) => findPartner(picture, aerial, { point, rough, side: 800 }));
    const misses = partnersIn(photo).flatMap((partner, i) =>
      partner ? gap(partner, mapped(TRUTH, points[i])) : [],
    );
    expect(misses.length).toBeGreaterThanOrEqual(2);
    expect(Math.max(...misses)).toBeLessThan(1.5);
    expect(partnersIn(bitmapOf(photoOf(1))).filter(Boolean)).toEqual([]);
  });
});

describe('no match is found', { timeout: 60_000 }, () => {
  const inPlace = { near: { center: [500, 500], scale: 1 } };
  /** Two towns that have some boxes of a third in common. */
  const sharing = (...boxes) =>
    [1, 2].map((town) => {
      const canvas = drawTown({ town });
      for (const box of boxes) canvas.getContext('2d').drawImage(drawTown(), ...box, ...box);
      return canvas;
    });

  test('in another town', async () => {
    expect(await matchPictures(bitmapOf(photoOf(1)), aerial, { near })).toBeUndefined();
  });

  test('by a twin building', async () => {
    expect(await match(...sharing([300, 300, 420, 420]), inPlace)).toBeUndefined();
  });

  test('by logos and credit lines', async () => {
    expect(await match(...sharing([0, 0, 400, 130], [0, 900, 1000, 100]), inPlace)).toBeUndefined();
  });

  test('in a pattern that repeats', async () => {
    const [estate, block] = [drawTown(), drawTown()];
    for (let i = 0; i < 64; i++)
      estate.getContext('2d').drawImage(block, 0, 0, 125, 125, 125 * (i % 8), 125 * (i >> 3), 125, 125);
    expect(await match(through(estate, TRUTH, 800, 600), estate, { near })).toBeUndefined();
  });

  test('by the frame and title block of another house', async () => {
    expect(await match(drawSheet(), drawSheet({ house: 1 }), { kind: 'plan' })).toBeUndefined();
  });

  test('for a house that is built the other way round', async () => {
    const mirrored = drawSheet({ place: [-1, 0, 800, 0, 1, 200] });
    expect(await match(mirrored, drawSheet(), { kind: 'plan' })).toBeUndefined();
  });

  test.each([
    [1, 1, 255],
    [300, 2, 90],
    [200, 200, 255],
    [200, 200, 0],
  ])('for a blank of %i by %i pixels, with the value %i', async (width, height, value) => {
    const blank = { ...aerial, width, height, data: new Uint8ClampedArray(4 * width * height).fill(value) };
    expect(await matchPictures(blank, aerial)).toBeUndefined();
    expect(await matchPictures(photo, blank, { near })).toBeUndefined();
  });
});

test.each([
  ['moved', turned([0, 0], [231.3, 164.6], 1, 0)],
  ['turned and shrunk', turned([0, 0], [700.4, 180.7], 0.83, Math.PI / 2 + 0.01)],
])(
  'a revised plan that is %s in its frame matches to a fifth of a pixel',
  { timeout: 60_000 },
  async (_, place) => {
    const found = await match(drawSheet(), drawSheet({ place, isRevised: true }), { kind: 'plan' });
    for (const [x, y] of cornersOf(0, 0, 600, 440))
      expect(gap(mapped(found.homography, [x + 200, y + 200]), mapped(place, [x, y]))).toBeLessThan(0.2);
    const [a, b, , c, d, , ...perspective] = found.homography;
    for (const value of [a - d, b + c, perspective[0], perspective[1]]) expect(value).toBeCloseTo(0, 12);
  },
);
