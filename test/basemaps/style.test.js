import { validateStyleMin } from '@maplibre/maplibre-gl-style-spec';
import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { ORTHOPHOTOS } from '../../src/basemaps/orthophotos.js';
import { styleFor } from '../../src/basemaps/style.js';
import { toWorld } from '../../src/geodesy/mercator.js';
import { startMapServers } from '../support/map-servers.js';

const SITE = [8.5392, 47.3717];
const WORLD = 2 * Math.PI * 6378137;
/** Red tells east of the site from west, and green north from south. */
const colorAt = ([lng, lat]) => [lng > SITE[0] ? 255 : 0, lat > SITE[1] ? 255 : 0, 0];

let servers;
beforeAll(async () => {
  servers = await startMapServers({ colorAt });
});
afterAll(() => servers.close());
afterEach(() => vi.unstubAllGlobals());

async function styleOf(url, more) {
  const style = await styleFor({ name: 'Map', url: url.replace(/^\//, `${servers.origin}/`), ...more });
  expect(validateStyleMin(style)).toEqual([]);
  return style;
}
const sourceOf = async (url, more) => Object.values((await styleOf(url, more)).sources)[0];
const errorOf = (url) =>
  styleOf(url).then(
    () => expect.unreachable(),
    (error) => error,
  );

/** Asks for the site's tile as MapLibre would, and looks for the site in it. */
async function expectSiteInPlace({ sources }, z) {
  const source = Object.values(sources).find(({ minzoom = 0, maxzoom = 22 }) => minzoom <= z && z <= maxzoom);
  const at = toWorld(SITE).map((value) => value * 2 ** z);
  const [x, y] = at.map(Math.floor);
  const values = {
    z,
    x,
    y: source.scheme === 'tms' ? 2 ** z - 1 - y : y,
    quadkey: (parseInt(x.toString(2), 4) + 2 * parseInt(y.toString(2), 4)).toString(4).padStart(z, '0'),
    'bbox-epsg-3857': [x, 2 ** z - y - 1, x + 1, 2 ** z - y].map((edge) => (edge / 2 ** z - 0.5) * WORLD),
  };
  const response = await fetch(source.tiles[0].replace(/\{(.+?)\}/g, (_, name) => values[name]));
  expect(response.headers.get('content-type')).toBe('image/png');
  const { data, width } = PNG.sync.read(Buffer.from(await response.arrayBuffer()));
  expect(width).toBe(source.tileSize);
  const [column, row] = at.map((value) => Math.floor((value % 1) * width));
  const pixel = (by) => [...data.subarray(4 * ((row - by) * width + column + by)).subarray(0, 2)];
  expect([pixel(3), pixel(-3)].flat()).toEqual([255, 255, 0, 0]);
}

test.each([
  '/xyz/{z}/{x}/{y}.png',
  '/xyz/%7Bz%7D/%7Bx%7D/%7By%7D.png',
  '/{switch:xyz,xyz}/{zoom}/${x}/${y}.png',
  '/tms/{z}/{x}/{-y}.png',
  '/quadkey/{q}.png',
  '/wms',
  '/wms?service=wms&request=GetCapabilities&version=1.1.1',
  '/wms-old',
  '/wms-many?layers=aerial,topo',
  '/wms?LAYERS=aerial&SRS={proj}&WIDTH={width}&HEIGHT={height}&BBOX={bbox}',
  '/wms?SERVICE=WMS&REQUEST=GetMap&VERSION=1.3.0&LAYERS=aerial&CRS=EPSG%3A3857&BBOX=1,2,3,4&WIDTH=9&HEIGHT=9',
  '/wms?SERVICE=WMS&REQUEST=GetMap&VERSION=1.1.1&LAYERS=aerial&SRS=EPSG:4326&BBOX=1,2,3,4&FORMAT=image/png',
  '/wmts',
  '/wmts-padded?SERVICE=WMTS&REQUEST=GetCapabilities',
  '/wmts?service=WMTS&request=GetTile&layer=aerial&tilematrixset=national&tilematrix=3&tilerow=1&tilecol=2',
  '/wmts-padded?SERVICE=WMTS&LAYER=aerial&STYLE={Style}&TILEMATRIX={TileMatrix}&TILEROW={TileRow}&TILECOL={TileCol}',
  '/wmts-rest#layer=topo',
  '/wmts-rest/aerial/normal/current/web/{TileMatrix}/{TileRow}/{TileCol}.png',
  '/arcgis/cached/MapServer',
  '/arcgis/dynamic/MapServer/?f=pjson',
  '/arcgis/dynamic/MapServer/export?bbox=8,47,9,48&bboxSR=4326&size=400,300&f=html',
  '/arcgis/cached/MapServer/tile/3/2/4',
  '/tiles.json',
  '/styles/aerial.json',
])('%s puts the site in its place', async (url) => {
  const style = await styleOf(url);
  for (const zoom of [8, 17]) await expectSiteInPlace(style, zoom);
});

test.each(['/wms-many', '/wms-many?LAYERS=gone', '/wmts-rest/1.0.0/WMTSCapabilities.xml'])(
  '%s offers the layers that can be shown',
  async (url) => {
    const { code, layers } = await errorOf(url);
    expect(code).toBe('basemap-which-layer');
    expect(layers.map(({ name }) => name)).toEqual(['The aerial map', 'The topo map']);
    await expectSiteInPlace(await styleFor(layers[1]), 17);
  },
);

test.each([
  ['/wms-national', 'no-mercator'],
  ['/wms-many?LAYERS=national', 'no-mercator'],
  ['/wmts-national', 'no-mercator'],
  ['/tiles/EPSG:28992/{z}/{x}/{y}.png', 'no-mercator'],
  ['/xyz/{z}/{x}/{y}.pbf', 'unsupported'],
  ['/xyz/{z}/{x}/{y}.png?key={apikey}', 'bad-url'],
  ['/xyz/{z}/{x}.png', 'bad-url'],
  ['/xyz/1/0/0.png', 'bad-reply'],
  ['/nothing', 'failed'],
  ['/arcgis/gone/MapServer', 'failed'],
  ['', 'bad-url'],
  ['maps.example/{z}/{x}/{y}.png', 'bad-url'],
  ['ftp://maps.example/{z}/{x}/{y}.png', 'bad-url'],
])('"%s" is refused with %s', async (url, code) => expect((await errorOf(url)).code).toBe(`basemap-${code}`));

test('names a missing network, a missing key and plain http on a secure page', async () => {
  expect((await errorOf(servers.put('/locked', '', 403))).message).toMatch(/key/);
  vi.stubGlobal('fetch', () => Promise.reject(new TypeError('Failed to fetch')));
  expect((await errorOf('/wms')).code).toBe('basemap-offline');
  vi.stubGlobal('location', new URL('https://page.example/'));
  expect((await errorOf('http://maps.example/{z}/{x}/{y}.png')).message).toMatch(/https/);
});

test('templates and orthophotos need no request', async () => {
  vi.stubGlobal('fetch', () => expect.unreachable());
  for (const entry of ORTHOPHOTOS)
    expect(await sourceOf(entry.url, entry)).toMatchObject({ bounds: entry.bounds, maxzoom: entry.maxzoom });
  const { tiles } = await sourceOf('https://{s}.maps.example/{z}/{x}/{y}{r}.png');
  expect(tiles).toEqual([...'abc'].map((name) => `https://${name}.maps.example/{z}/{x}/{y}{ratio}.png`));
});

test('keeps a key, and takes bounds and attribution from the capabilities', async () => {
  for (const path of ['/wms', '/wms-old', '/wmts']) {
    const source = await sourceOf(`${path}?key=a%2Bb`);
    expect(source).toMatchObject({ attribution: 'Test survey', bounds: [-180, -80, 180, 80] });
    expect(source.tiles[0]).toContain('?key=a%2Bb&');
  }
});

test('shows padded levels by two layers, of which the first ends where the second has begun', async () => {
  const { sources, layers } = await styleOf('/wmts-padded');
  expect(Object.values(sources).map(({ minzoom, maxzoom }) => `${minzoom}-${maxzoom}`)).toEqual([
    '0-9',
    '10-22',
  ]);
  expect(layers.map(({ maxzoom }) => maxzoom)).toEqual([9, undefined]);
});

test('keeps attribution as text', async () => {
  const source = await sourceOf('/xyz/{z}/{x}/{y}.png', { attribution: 'A & <b>B</b>' });
  expect(source.attribution).toBe('A &#38; &#60;b&#62;B&#60;/b&#62;');
  expect((await sourceOf('/styles/aerial.json')).attribution).toBe('Test survey');
});

test('resolves the relative URLs of a style, and refuses other schemes', async () => {
  const style = (sources) => ({
    version: 8,
    sprite: 'icons',
    glyphs: '/fonts/{fontstack}/{range}.pbf',
    sources,
    layers: [],
  });
  const sources = {
    streets: { type: 'vector', tiles: ['t/{z}/{x}/{y}.pbf'], attribution: '<a href="x">&copy; Us</a><i' },
    site: { type: 'geojson', data: '../site.json' },
  };
  expect(await styleOf(servers.put('/a/style', style(sources)))).toMatchObject({
    sprite: `${servers.origin}/a/icons`,
    glyphs: `${servers.origin}/fonts/{fontstack}/{range}.pbf`,
    sources: {
      streets: { tiles: [`${servers.origin}/a/t/{z}/{x}/{y}.pbf`], attribution: '&copy; Us&#60;i' },
      site: { data: `${servers.origin}/site.json` },
    },
  });
  const foreign = servers.put('/b.json', style({ streets: { type: 'vector', url: 'mapbox://streets' } }));
  expect((await errorOf(foreign)).code).toBe('basemap-bad-url');
});

const OWS = 'xmlns="http://www.opengis.net/wmts/1.0" xmlns:ows="http://www.opengis.net/ows/1.1"';
const matrix = (zoom) =>
  `<TileMatrix><ows:Identifier>${zoom}</ows:Identifier><ScaleDenominator>${WORLD / 256 / 0.00028 / 2 ** zoom}` +
  `</ScaleDenominator><TopLeftCorner>${-WORLD / 2} ${WORLD / 2}</TopLeftCorner><TileWidth>256</TileWidth></TileMatrix>`;
const wmts = ({ href = '', limits = [] }) =>
  `<Capabilities ${OWS}><ows:OperationsMetadata><ows:Operation name="GetTile"><ows:DCP><ows:HTTP>` +
  `<ows:Get xlink:href="${href}"/></ows:HTTP></ows:DCP></ows:Operation></ows:OperationsMetadata><Contents><Layer>` +
  `<ows:Identifier>a</ows:Identifier><TileMatrixSetLink><TileMatrixSet>g</TileMatrixSet><TileMatrixSetLimits>` +
  limits.map((id) => `<TileMatrixLimits><TileMatrix>${id}</TileMatrix></TileMatrixLimits>`).join('') +
  `</TileMatrixSetLimits></TileMatrixSetLink></Layer><TileMatrixSet><ows:Identifier>g</ows:Identifier>` +
  `<ows:SupportedCRS>EPSG:3857</ows:SupportedCRS>${[0, 1, 2, 3].map(matrix).join('')}</TileMatrixSet></Contents></Capabilities>`;

function sourceFrom(capabilities) {
  vi.stubGlobal('fetch', async () => new Response(capabilities));
  return sourceOf('https://maps.example/caps.xml?key=k');
}

test('the limits of a WMTS may name their grid, as MapCache’s do', async () => {
  expect(await sourceFrom(wmts({ limits: ['g:1', 'g:2'] }))).toMatchObject({ minzoom: 1, maxzoom: 2 });
});

test.each([
  ['http://maps.example/tiles?', 'https://maps.example/tiles?key=k&'],
  ['https://cache.example/wmts?map=b', 'https://cache.example/wmts?map=b&'],
  ['http://tomcat:8080/wmts?', 'https://maps.example/caps.xml?key=k&'],
])('a WMTS that names %s for its tiles is asked at %s', async (href, start) => {
  expect((await sourceFrom(wmts({ href }))).tiles[0].split('SERVICE=')[0]).toBe(start);
});

test('a WMS may declare its prefixes in its DTD', async () => {
  const { tiles } = await sourceFrom(
    `<!DOCTYPE WMT_MS_Capabilities [<!ATTLIST vs:Extended xmlns:vs CDATA #FIXED "urn:vs">]>` +
      `<WMT_MS_Capabilities version="1.1.1"><Capability><vs:Extended><common:Url other:kind="a"/></vs:Extended>` +
      `<Layer><Name>dop</Name><SRS>EPSG:3857</SRS></Layer></Capability></WMT_MS_Capabilities>`,
  );
  expect(tiles[0]).toMatch(/LAYERS=dop&.*SRS=EPSG:3857/);
});
