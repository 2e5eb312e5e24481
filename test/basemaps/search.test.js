import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { photonGeocoder } from '../../src/basemaps/photon.js';
import { SEARCH_TIME_LIMIT_MS, searchPlaces } from '../../src/basemaps/search.js';
import { startMapServers } from '../support/map-servers.js';

let servers;
beforeAll(async () => {
  servers = await startMapServers();
});
afterAll(() => servers.close());
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const search = (query, options, path = '/api') =>
  searchPlaces(photonGeocoder(servers.origin + path), query, options);

test('gives bounds in the order of GeoJSON, and names a house by its address', async () => {
  expect(await search('zurich')).toEqual([
    {
      name: 'Zürich',
      detail: 'Switzerland',
      lngLat: [8.5417, 47.3769],
      bounds: [8.448, 47.3202, 8.6255, 47.4347],
    },
    { name: 'Bahnhofstrasse 31', detail: '8001 Zürich, Switzerland', lngLat: [8.5392, 47.3717] },
  ]);
});

test('sends the query, a limit and a coarse position, and keeps the parameters of the URL', async () => {
  expect(await search(' a&b #1+ ', { near: [368.54321, 47.37777] }, '/api?lang=de')).toEqual([]);
  expect(servers.requests.at(-1)).toBe('/api?lang=de&q=a%26b%20%231%2B&limit=6&lat=47.4&lon=8.5');
});

test('resolves a relative URL against the page', async () => {
  vi.stubGlobal('location', new URL(`${servers.origin}/app/`));
  expect(await searchPlaces(photonGeocoder('../api'), 'eiffel')).toHaveLength(1);
});

test.each([
  ['busy', 'search-busy'],
  ['broken', 'search-failed'],
  ['html', 'search-bad-reply'],
])('the reply to "%s" gives %s', (query, code) => expect(search(query)).rejects.toMatchObject({ code }));

test('says when there is no network', async () => {
  vi.stubGlobal('fetch', () => Promise.reject(new TypeError('Failed to fetch')));
  await expect(search('paris')).rejects.toMatchObject({ code: 'search-offline' });
});

test('ends with the reason of the signal', async () => {
  const controller = new AbortController();
  const result = search('slow', { signal: controller.signal });
  controller.abort();
  await expect(result).rejects.toMatchObject({ name: 'AbortError' });
});

test('gives up on a geocoder that ignores its signal', async () => {
  vi.useFakeTimers();
  const result = searchPlaces(() => new Promise(() => undefined), 'paris').catch((error) => error);
  await vi.advanceTimersByTimeAsync(SEARCH_TIME_LIMIT_MS);
  expect((await result).code).toBe('search-timeout');
});

test("checks what a page's own geocoder gives", async () => {
  const given = (value) => searchPlaces(() => value, 'x');
  const good = { name: 'Site', lngLat: [1, 2] };
  expect(await given([null, { name: 'Off', lngLat: [0, 100] }, { ...good, detail: 1, bounds: [1] }])).toEqual(
    [good],
  );
  for (const bad of [undefined, {}, [{ title: 'Site' }]])
    await expect(given(bad)).rejects.toMatchObject({ code: 'search-bad-reply' });
  await expect(searchPlaces(() => JSON.parse(''), 'x')).rejects.toMatchObject({ code: 'search-failed' });
  expect(await searchPlaces(() => [good], ' ')).toEqual([]);
});
