import { expect, test } from 'vitest';
import { tileUrl } from '../../src/basemaps/tile-url.js';

const tile = { x: 3, y: 5, z: 3 };

test('a tile’s address has its placeholders filled in', () => {
  expect(tileUrl(['/{z}/{x}/{y}{ratio}?{key}'], tile)).toBe('/3/3/5?{key}');
  expect(tileUrl(['/{z}/{x}/{y}'], tile, 'tms')).toBe('/3/3/2');
  expect(tileUrl(['/{quadkey}/{prefix}'], tile)).toBe('/213/35');
  const bounds = tileUrl(['{bbox-epsg-3857}'], { x: 1, y: 0, z: 1 }).split(',');
  expect(bounds.map(Math.round)).toEqual([0, 0, 20037508, 20037508]);
});
