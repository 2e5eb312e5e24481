import { expect, test } from 'vitest';
import { readPosition } from '../../src/editor/typed-position.js';
import { editorWith } from '../support/editor.js';
import { metersBetween } from '../support/pictures.js';

const read = async (text, near) => {
  const made = editorWith(near && { takenAt: near });
  return readPosition(made.editor ?? made, text);
};

// On a zone's central meridian, the northing is 0.9996 of the meridian's arc: 4,984,944.38 m at 45°, 3,874,592.90 m at 35°.
test.each([
  ['32T 500000 4982950.4', [9, 45], 0.01],
  ['UTM zone 32N, 500000 m E, 4982950,4 m N', [9, 45], 0.01],
  ['500000E 4982950.4N 32 north', [9, 45], 0.01],
  ['59G 500000 5017049.6', [171, -45], 0.01],
  ['59S 500000 5017049.6', [171, -45], 0.01],
  ['17S 500000 3873043.06', [-81, 35], 0.01],
  ['32T NQ 00000 82950', [9, 45], 1],
  ['32tnq00008295', [9, 45], 8],
  ['8FQF2222+222', [9, 45], 3],
  ['47.25N 8.123456E', [8.123456, 47.25], 0.001],
])('"%s" is at %j', async (text, lngLat, meters) => {
  expect(metersBetween((await read(text)).lngLat, lngLat)).toBeLessThan(meters);
});

test('a coarse square is a coarse position', async () => {
  expect((await read('32T NQ 00 82')).accuracy).toBeCloseTo(467, -1);
});

test('the picture’s place settles a short plus code and the letter S', async () => {
  expect(metersBetween((await read('2222+222 Pavia', [9.1, 45.1])).lngLat, [9, 45])).toBeLessThan(3);
  expect((await read('18S 500000 3873043', [-75, 36])).lngLat[1]).toBeCloseTo(35, 4);
  expect((await read('18S 500000 3873043', [-75, -54])).lngLat[1]).toBeLessThan(-55);
});

test.each([
  ['2222+22 Pavia', /short plus code/],
  ['18S 500000 3873043', /18 north or 18 south/],
  ['32P 500000 4982950', /does not fit/],
  ['32T NQ 000 8295', /not an MGRS/],
])('"%s" is refused', (text, cause) => expect(read(text)).rejects.toThrow(cause));
