import { expect, test } from 'vitest';
import { orthophotoAt } from '../../src/basemaps/orthophotos.js';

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
  ['Munich', 11.576, 48.137],
  ['Freiburg', 7.85, 47.995],
  ['Lisbon', -9.139, 38.722],
  ['Toronto', -79.383, 43.653],
  ['Victoria', -123.365, 48.428],
  ['Tijuana', -117.02, 32.5],
  ['Andorra', 1.522, 42.507],
  ['Antwerp', 4.4, 51.22],
  ['Aachen', 6.084, 50.775],
  ['Bratislava', 17.11, 48.148],
  ['Dover', 1.313, 51.128],
  ['Jersey', -2.107, 49.187],
  ['the Atlantic', -30, 40],
])('%s', (_, lng, lat, country) => {
  const found = orthophotoAt([lng, lat]);
  expect(found?.country).toBe(country);
  if (!found) return;
  const [west, south, east, north] = found.bounds;
  expect(lng % 360 > west && lng % 360 < east && lat > south && lat < north).toBe(true);
});
