import { expect, test } from 'vitest';
import { guessesOnMap } from '../../src/editor/matching/guesses.js';
import { withMatchedPins } from '../../src/editor/matching/matched-sheet.js';
import { editorWith, SCALE } from '../support/editor.js';

/** At the equator, with a pixel to the metre. */
const frame = { toPixel: ([lng, lat]) => [lng * 111_319.5, -lat * 110_574.3] };
const viewOf = (reach) => [
  [-reach, reach],
  [reach, reach],
  [reach, -reach],
  [-reach, -reach],
];
const sheetWith = (fields) => editorWith(fields).editor.sheet;
const guesses = (fields, reach, found) =>
  guessesOnMap(sheetWith(fields), frame, viewOf(reach), found).map(({ near }) =>
    near ? [...near.center.map((value) => Math.round(value) + 0), Number(near.scale.toFixed(3))] : 'view',
  );

test('a geotag is searched at several sizes, and a search result at the size that the scale gives', () => {
  expect(guesses({ takenAt: [0.001, 0] }, 0.01)).toEqual([
    [111, 0, 0.15],
    [111, 0, 0.375],
    [111, 0, 0.06],
    'view',
  ]);
  expect(guesses({ distances: [SCALE] }, 0.01, [0, 0.001])).toEqual([[0, -111, 0.1], 'view']);
});

test('a placement by hand comes before a geotag', () => {
  const rough = { center: [0.002, 0], metersPerPixel: 0.3, rotation: 40 };
  expect(guesses({ rough, takenAt: [0.001, 0] }, 0.01)).toEqual([[223, 0, 0.3], 'view']);
});

test('a geotag that the user has left behind is not searched, nor is a whole country', () => {
  expect(guesses({ takenAt: [3, 3] }, 0.01)).toEqual(['view']);
  expect(guesses({}, 2)).toEqual([]);
});

test('matched pins replace earlier ones and keep the user’s', () => {
  const pin = (id, matched) => ({ id, pixel: [1, 1], lngLat: [0, 0], enabled: true, matched });
  const sheet = withMatchedPins(
    sheetWith({ pins: [pin('own'), pin('old', 'aerial')] }),
    [pin('new', 'aerial')],
    true,
  );
  expect(sheet.pins.map(({ id }) => id)).toEqual(['own', 'new']);
  expect(sheet.image.kind).toBe('photo');
});
