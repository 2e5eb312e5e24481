import { expect, test } from 'vitest';
import { orthophotosAt } from '../../src/basemaps/orthophotos.js';

test.each([
  ['Basel', 7.589, 47.557, 'CH'],
  ['Geneva', 6.147, 46.204, 'CH'],
  ['Schaffhausen', 8.635, 47.697, 'CH'],
  ['Lugano', 8.951, 46.004, 'CH'],
  ['Vaduz', 9.521, 47.141, 'CH'],
  ['Strasbourg', 7.75, 48.582, 'FR'],
  ['Mulhouse', 7.339, 47.747, 'FR'],
  ['Lille', 3.063, 50.637, 'FR'],
  ['Nice', 7.27, 43.696, 'FR'],
  ['Ajaccio', 8.738, 41.919, 'FR'],
  ['Saint-Denis on Réunion', 55.45, -20.88, 'FR'],
  ['Paris, on the next copy of the world', 362.35, 48.857, 'FR'],
  ['Bregenz', 9.747, 47.503, 'AT'],
  ['Salzburg', 13.045, 47.8, 'AT'],
  ['Badajoz', -6.97, 38.879, 'ES'],
  ['Cádiz', -6.298, 36.53, 'ES'],
  ['Las Palmas', -15.43, 28.124, 'ES'],
  ['Maastricht', 5.69, 50.851, 'NL'],
  ['Luxembourg', 6.13, 49.611, 'LU'],
  ['Detroit', -83.06, 42.35, 'US'],
  ['Buffalo', -78.878, 42.886, 'US'],
  ['Key West', -81.78, 24.555, 'US'],
  ['Honolulu', -157.858, 21.307, 'US'],
  ['Tokyo', 139.767, 35.681, 'JP'],
  ['Munich', 11.576, 48.137, 'DE-BY'],
  ['Freiburg', 7.85, 47.995, 'DE-BW'],
  ['Ulm', 9.97, 48.41, 'DE-BW'],
  ['Aschaffenburg', 9.15, 49.975, 'DE-BY'],
  ['Bonn', 7.1, 50.735, 'DE-NW'],
  ['Ostend', 2.92, 51.23, 'BE-VLG'],
  ['Brussels', 4.352, 50.847, 'BE-VLG'],
  ['Prague', 14.42, 50.087, 'CZ'],
  ['Gdańsk', 18.65, 54.35, 'PL'],
  ['Sydney', 151.215, -33.857, 'AU-NSW'],
  ['Broken Hill', 141.467, -31.956, 'AU-NSW'],
  ['Frankfurt', 8.68, 50.11],
  ['Osnabrück', 8.047, 52.279],
  ['Koblenz', 7.59, 50.357],
  ['Liège', 5.57, 50.63],
  ['Brisbane', 153.03, -27.47],
  ['Shepparton', 145.4, -36.38],
  ['Kaliningrad', 20.51, 54.71],
  ['Lisbon', -9.139, 38.722],
  ['Toronto', -79.383, 43.653],
  ['Victoria', -123.365, 48.428],
  ['Tijuana', -117.02, 32.5],
  ['Andorra', 1.522, 42.507],
  ['Antwerp', 4.4, 51.22, 'BE-VLG'],
  ['Aachen', 6.084, 50.775, 'DE-NW'],
  ['Bratislava', 17.11, 48.148],
  ['Dover', 1.313, 51.128],
  ['Jersey', -2.107, 49.187],
  ['the Atlantic', -30, 40],
])('%s', (_, lng, lat, region) => {
  expect(orthophotosAt([lng, lat])[0]?.region).toBe(region);
});

test('the United States have a fine source and a coarser one, and Hawaii only the coarser', () => {
  const zoomsAt = (place) => orthophotosAt(place).map(({ maxzoom }) => maxzoom);
  expect(zoomsAt([-104.99, 39.74])).toEqual([18, 16]);
  expect(zoomsAt([-157.858, 21.307])).toEqual([16]);
});
