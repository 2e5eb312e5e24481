import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatCoordinates, parseCoordinates } from '../../src/units/coordinates.js';
import { errorOf } from '../support/scenes-expect.js';

const near = (position, digits = 9) => position.map((degrees) => expect.closeTo(degrees, digits));

test.each([
  '47.375, 8.51',
  '47.375,8.51',
  '47.375 8.51',
  '47.375\t8.51',
  '47.375\n8.51',
  '(47.375, 8.51)',
  '+47.375; +8.51',
  '47,375 8,51',
  '47,375; 8,51',
  '47,375, 8,51',
  '47,375,8,51',
  '47.375° N, 8.51° E',
  '47.375N 8.51E',
  'N47.375 E8.51',
  '8.51 E 47.375 N',
  'lat: 47.375, lng: 8.51',
  'lon=8.51 lat=47.375',
  'Latitude: 47.375 Longitude: 8.51',
  `47°22'30"N 8°30'36"E`,
  `47°22'30"N8°30'36"E`,
  '47° 22′ 30″ N, 8° 30′ 36″ E',
  '47º22’30”n 8º30’36”e',
  `47°22'30" 8°30'36"`,
  '47 22 30 N 8 30 36 E',
  'N 47 22 30 E 8 30 36',
  '47:22:30N 8:30:36E',
  `N 47° 22.5' E 008° 30.6'`,
  'N 47° 22.500 E 008° 30.600',
  `47°22,5'N 8°30,6'E`,
  `47 deg 22' 30.00" N, 8 deg 30' 36.00" E`,
  '47d 22m 30s N 8d 30m 36s E',
  'geo:47.375,8.51?z=12',
  'https://www.google.com/maps/@47.375,8.51,15z',
  'https://www.openstreetmap.org/#map=15/47.375/8.51',
])('reads %j', (text) => expect(parseCoordinates(text)).toEqual(near([8.51, 47.375])));

test.each([
  '-0.5, -70.25',
  '−0.5 −70.25',
  `0°30'S 70°15'W`,
  `-0°30', -70°15'`,
  'S 0.5 W 70.25',
  '0d30m0sS 70d15m0sW',
])('reads %j as south and west', (text) => expect(parseCoordinates(text)).toEqual(near([-70.25, -0.5])));

test.each([
  ['', 'unreadable'],
  ['Zurich', 'unreadable'],
  ['47.375', 'unreadable'],
  ['47 N 8 N', 'unreadable'],
  ['-47 S 8 E', 'unreadable'],
  [`47°61'N 8°E`, 'unreadable'],
  [`47°22'`, 'unreadable'],
  ['47° 22', 'unreadable'],
  ['151.2, -33.9', 'out-of-range'],
  ['2683000, 1248000', 'out-of-range'],
])('refuses %j as %s', (text, code) => expect(errorOf(() => parseCoordinates(text)).code).toBe(code));

test('what is printed reads back, from any copy of the world', () => {
  const degrees = (most) => fc.double({ min: -most, max: most, noNaN: true });
  fc.assert(
    fc.property(degrees(179.9), degrees(90), fc.constantFrom(0, 360, -360), (lng, lat, turn) => {
      expect(parseCoordinates(formatCoordinates([lng + turn, lat]))).toEqual(near([lng, lat], 6));
    }),
    { seed: 3, numRuns: 500 },
  );
});
