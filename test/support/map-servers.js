import { createServer } from 'node:http';
import { PNG } from 'pngjs';

// The formulas are written out here, so that a fault in the source's own cannot cancel itself.
const HALF_WORLD = Math.PI * 6378137;
const MAX_ZOOM = 22;
/** Pixels. A tile is painted in squares of this size, which keeps it quick. */
const BLOCK = 2;

/** What Photon knows. A query finds those that hold all its words; `busy`, `broken`, `html` and `slow` fail. */
export const PLACES = [
  {
    lngLat: [8.5417, 47.3769],
    properties: {
      name: 'Zürich',
      state: 'Zürich',
      country: 'Switzerland',
      extent: [8.448, 47.4347, 8.6255, 47.3202],
    },
  },
  {
    lngLat: [8.5392, 47.3717],
    properties: {
      street: 'Bahnhofstrasse',
      housenumber: '31',
      postcode: '8001',
      city: 'Zürich',
      country: 'Switzerland',
    },
  },
  {
    lngLat: [2.2945, 48.8583],
    properties: {
      name: 'Tour Eiffel',
      street: 'Avenue Anatole France',
      housenumber: '5',
      city: 'Paris',
      country: 'France',
    },
  },
];

/** The layers of each WMS, with the systems that they offer. */
const WMS = {
  '/wms': { aerial: 'EPSG:3857' },
  '/wms-old': { aerial: 'EPSG:900913' },
  '/wms-many': { aerial: 'EPSG:3857', topo: 'EPSG:3857', national: 'EPSG:2056' },
  '/wms-national': { national: 'EPSG:2056' },
};

/** The layers of each WMTS, and what it calls the matrix of a zoom. */
const WMTS = {
  '/wmts': { layers: ['aerial'], idOf: (z) => `EPSG:3857:${z}` },
  '/wmts-padded': { layers: ['aerial'], idOf: (z) => String(z).padStart(2, '0') },
  '/wmts-rest': { layers: ['aerial', 'topo'], idOf: String, isRest: true },
  '/wmts-national': { layers: ['aerial'], idOf: String, isNational: true },
};

const json = (value, status = 200) => ({ status, type: 'application/json', body: JSON.stringify(value) });
const xml = (body, status = 200) => ({ status, type: 'text/xml', body: `<?xml version="1.0"?>${body}` });
const NOT_FOUND = { status: 404, type: 'text/plain', body: 'Not found' };
const isWhole = (text, limit) => /^(0|[1-9]\d*)$/.test(text) && Number(text) < limit;
const upperCased = (url) =>
  Object.fromEntries([...url.searchParams].map(([key, value]) => [key.toUpperCase(), value]));

function image([west, south, east, north], width, height, colorAt) {
  const png = new PNG({ width, height });
  for (let top = 0; top < height; top += BLOCK) {
    const y = north - ((top + BLOCK / 2) / height) * (north - south);
    const lat = (Math.atan(Math.sinh((y / HALF_WORLD) * Math.PI)) * 180) / Math.PI;
    for (let left = 0; left < width; left += BLOCK) {
      const lng = ((west + ((left + BLOCK / 2) / width) * (east - west)) / HALF_WORLD) * 180;
      const [red, green, blue, alpha = 255] = colorAt([lng, lat]);
      for (let row = top; row < Math.min(height, top + BLOCK); row++)
        for (let column = left; column < Math.min(width, left + BLOCK); column++)
          png.data.set([red, green, blue, alpha], 4 * (row * width + column));
    }
  }
  return { status: 200, type: 'image/png', body: PNG.sync.write(png, { deflateLevel: 1, filterType: 0 }) };
}

function tile(z, x, y, colorAt) {
  if (!isWhole(z, MAX_ZOOM + 1) || !isWhole(x, 2 ** z) || !isWhole(y, 2 ** z)) return undefined;
  const size = (2 * HALF_WORLD) / 2 ** z;
  const [west, north] = [x * size - HALF_WORLD, HALF_WORLD - y * size];
  return image([west, north - size, west + size, north], 256, 256, colorAt);
}

function photon({ searchParams }, places) {
  const known = [
    'q',
    'limit',
    'lat',
    'lon',
    'lang',
    'zoom',
    'location_bias_scale',
    'bbox',
    'countrycode',
    'layer',
    'osm_tag',
  ];
  const unknown = [...searchParams.keys()].find((key) => !known.includes(key));
  const { q, limit = '15', lat, lon } = Object.fromEntries(searchParams);
  if (unknown) return json({ message: `Unknown parameter ${unknown}.` }, 400);
  if (!q || !isWhole(limit, Infinity)) return json({ message: 'Bad q or limit.' }, 400);
  if ((lat ?? lon) && !(Math.abs(lat) <= 90 && Math.abs(lon) <= 180))
    return json({ message: 'Bad lat or lon.' }, 400);
  if (q === 'slow') return 'no reply';
  if (q === 'busy') return { status: 429, type: 'text/plain', body: 'Too many requests' };
  if (q === 'broken') return json({ message: 'Internal error.' }, 500);
  if (q === 'html') return { status: 200, type: 'text/html', body: '<p>Please log in' };
  const plain = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const words = plain(q).split(/[\s,]+/);
  const features = places
    .filter(({ properties }) =>
      words.every((word) => plain(Object.values(properties).join(' ')).includes(word)),
    )
    .map(({ lngLat, properties }) => ({
      type: 'Feature',
      properties,
      geometry: { type: 'Point', coordinates: lngLat },
    }));
  return json({ type: 'FeatureCollection', features: features.slice(0, Number(limit)) });
}

function wmsCapabilities(layers, isOld) {
  const [root, crs] = isOld ? ['WMT_MS_Capabilities', 'SRS'] : ['WMS_Capabilities', 'CRS'];
  const box = isOld
    ? '<LatLonBoundingBox minx="-180" miny="-80" maxx="180" maxy="80"/>'
    : `<EX_GeographicBoundingBox><westBoundLongitude>-180</westBoundLongitude><eastBoundLongitude>180</eastBoundLongitude>
       <southBoundLatitude>-80</southBoundLatitude><northBoundLatitude>80</northBoundLatitude></EX_GeographicBoundingBox>`;
  const inner = Object.entries(layers).map(
    ([name, system]) =>
      `<Layer><${crs}>${system}</${crs}><Layer><Name>${name}</Name><Title>The ${name} map</Title></Layer></Layer>`,
  );
  return xml(`${isOld ? `<!DOCTYPE ${root} SYSTEM "capabilities_1_1_1.dtd" [<!ELEMENT VendorSpecificCapabilities EMPTY>]>` : ''}
    <${root} ${isOld ? 'version="1.1.1"' : 'version="1.3.0" xmlns="http://www.opengis.net/wms"'}>
    <Service><Name>WMS</Name><Title>Test WMS</Title></Service>
    <Capability><Request><GetMap><Format>image/tiff</Format><Format>image/png</Format></GetMap></Request>
    <Layer><Title>All</Title><${crs}>EPSG:4326</${crs}>${box}<Attribution><Title>Test survey</Title></Attribution>
    ${inner.join('')}</Layer></Capability></${root}>`);
}

function wms(url, colorAt) {
  const [layers, query] = [WMS[url.pathname], upperCased(url)];
  // A WMS reports an error with status 200.
  const error = (code) =>
    xml(
      `<ServiceExceptionReport><ServiceException code="${code}">${code}</ServiceException></ServiceExceptionReport>`,
    );
  const versions = url.pathname === '/wms-old' ? ['1.1.1'] : ['1.1.1', '1.3.0'];
  const isOld = query.VERSION === '1.1.1' || versions.length === 1;
  if (query.REQUEST === 'GetCapabilities' && query.SERVICE === 'WMS') return wmsCapabilities(layers, isOld);
  if (query.REQUEST !== 'GetMap' || !versions.includes(query.VERSION)) return error('OperationNotSupported');
  const names = query.LAYERS?.split(',') ?? [''];
  const key = isOld ? 'SRS' : 'CRS';
  if (!names.every((name) => layers[name])) return error('LayerNotDefined');
  if (!names.every((name) => layers[name] === query[key]) || query[key] === 'EPSG:2056')
    return error(`Invalid${key}`);
  if (query.STYLES !== '') return error('StyleNotDefined');
  if (query.FORMAT !== 'image/png') return error('InvalidFormat');
  const box = query.BBOX?.split(',').map(Number) ?? [];
  const hasSize = [query.WIDTH, query.HEIGHT].every((side) => isWhole(side, 2049) && side > 0);
  if (!hasSize || box.length !== 4 || !(box[0] < box[2] && box[1] < box[3]))
    return error('InvalidParameterValue');
  return image(box, Number(query.WIDTH), Number(query.HEIGHT), colorAt);
}

function wmtsCapabilities(address, { layers, idOf, isRest, isNational }) {
  const set = (id, crs, corner) => {
    const matrices = Array.from(
      { length: MAX_ZOOM + 1 },
      (_, z) => `<TileMatrix><ows:Identifier>${idOf(z)}</ows:Identifier>
      <ScaleDenominator>${559082264.029 / 2 ** z}</ScaleDenominator><TopLeftCorner>${corner}</TopLeftCorner>
      <TileWidth>256</TileWidth><TileHeight>256</TileHeight>
      <MatrixWidth>${2 ** z}</MatrixWidth><MatrixHeight>${2 ** z}</MatrixHeight></TileMatrix>`,
    );
    return `<TileMatrixSet><ows:Identifier>${id}</ows:Identifier>
      <ows:SupportedCRS>urn:ogc:def:crs:EPSG::${crs}</ows:SupportedCRS>${matrices.join('')}</TileMatrixSet>`;
  };
  // The second is in Web Mercator, but on a grid of its own.
  const sets = {
    national: set('national', 2056, '2420000 1350000'),
    shifted: set('shifted', 3857, '600000 6100000'),
    ...(!isNational && { web: set('web', 3857, '-20037508.3428 20037508.3428') }),
  };
  const links = Object.keys(sets).map(
    (id) => `<TileMatrixSetLink><TileMatrixSet>${id}</TileMatrixSet></TileMatrixSetLink>`,
  );
  const template = (name) =>
    `${address}/${name}/{Style}/{Time}/{TileMatrixSet}/{TileMatrix}/{TileRow}/{TileCol}.png`;
  const layer = (
    name,
  ) => `<Layer><ows:Title>The ${name} map</ows:Title><ows:Identifier>${name}</ows:Identifier>
    <ows:WGS84BoundingBox><ows:LowerCorner>-180 -80</ows:LowerCorner><ows:UpperCorner>180 80</ows:UpperCorner>
    </ows:WGS84BoundingBox><Style isDefault="true"><ows:Identifier>normal</ows:Identifier></Style><Format>image/png</Format>
    <Dimension><ows:Identifier>Time</ows:Identifier><Default>current</Default><Value>current</Value></Dimension>
    ${links.join('')}${isRest ? `<ResourceURL format="image/png" resourceType="tile" template="${template(name)}"/>` : ''}
    </Layer>`;
  return xml(`<Capabilities version="1.0.0" xmlns="http://www.opengis.net/wmts/1.0" xmlns:ows="http://www.opengis.net/ows/1.1">
    <ows:ServiceProvider><ows:ProviderName>Test survey</ows:ProviderName></ows:ServiceProvider>
    <Contents>${layers.map(layer).join('')}${Object.values(sets).join('')}</Contents></Capabilities>`);
}

function wmts(url, root, colorAt) {
  const service = WMTS[root];
  const rest = url.pathname.slice(root.length);
  const capabilities = () => wmtsCapabilities(url.origin + root, service);
  const tileOf = (layer, style, time, set, matrix, row, column) => {
    const z = Array.from({ length: MAX_ZOOM + 1 }, (_, zoom) => service.idOf(zoom)).indexOf(matrix);
    const isKnown =
      service.layers.includes(layer) && style === 'normal' && time === 'current' && set === 'web';
    return isKnown && !service.isNational ? tile(z, column, row, colorAt) : undefined;
  };
  if (service.isRest) {
    if (rest === '/1.0.0/WMTSCapabilities.xml') return capabilities();
    return rest.endsWith('.png') ? tileOf(...rest.slice(1, -'.png'.length).split('/')) : undefined;
  }
  if (rest) return undefined;
  const { SERVICE, REQUEST, VERSION, FORMAT, LAYER, STYLE, TIME = 'current', ...at } = upperCased(url);
  const error = (code, status = 400) =>
    xml(
      `<ExceptionReport xmlns="http://www.opengis.net/ows/1.1"><Exception exceptionCode="${code}"/></ExceptionReport>`,
      status,
    );
  if (!SERVICE || !REQUEST) return error('MissingParameterValue');
  if (SERVICE !== 'WMTS') return error('InvalidParameterValue');
  if (REQUEST === 'GetCapabilities') return capabilities();
  if (REQUEST !== 'GetTile') return error('OperationNotSupported', 501);
  if (VERSION !== '1.0.0' || FORMAT !== 'image/png') return error('InvalidParameterValue');
  return (
    tileOf(LAYER, STYLE, TIME, at.TILEMATRIXSET, at.TILEMATRIX, at.TILEROW, at.TILECOL) ??
    error('InvalidParameterValue')
  );
}

function arcgis(url, colorAt) {
  const [, name, rest] = /^\/arcgis\/(cached|dynamic)\/MapServer(.*)$/.exec(url.pathname) ?? [];
  const { f, bbox, bboxSR, imageSR, size } = Object.fromEntries(url.searchParams);
  const lods = Array.from({ length: MAX_ZOOM + 1 }, (_, level) => ({
    level,
    resolution: 156543.033928 / 2 ** level,
  }));
  const origin = { x: -20037508.342787, y: 20037508.342787 };
  const tileInfo = { rows: 256, cols: 256, origin, spatialReference: { wkid: 102100 }, lods };
  if (rest === '' && f === 'json')
    return json({ copyrightText: 'Test survey', ...(name === 'cached' && { tileInfo }) });
  const [, z, y, x] = /^\/tile\/(\d+)\/(\d+)\/(\d+)$/.exec(rest) ?? [];
  if (z && name === 'cached') return tile(z, x, y, colorAt);
  if (rest === '/export' && f === 'image' && bbox && size && bboxSR === '3857' && imageSR === '3857')
    return image(bbox.split(',').map(Number), ...size.split(',').map(Number), colorAt);
  return json({ error: { code: 400, message: 'Invalid URL' } });
}

function answer(url, { colorAt, places }) {
  const [, root, ...path] = url.pathname.replace(/\.png$/, '').split('/');
  if (url.pathname === '/api') return photon(url, places);
  if (WMS[url.pathname]) return wms(url, colorAt);
  if (WMTS[`/${root}`]) return wmts(url, `/${root}`, colorAt);
  if (root === 'arcgis') return arcgis(url, colorAt);
  if (url.pathname === '/tiles.json')
    return json({
      tilejson: '3.0.0',
      tiles: ['xyz/{z}/{x}/{y}.png'],
      maxzoom: 20,
      attribution: '<b>Test survey</b>',
    });
  if (url.pathname === '/styles/aerial.json') {
    const sources = { aerial: { type: 'raster', url: '../tiles.json', tileSize: 256 } };
    return json({ version: 8, sources, layers: [{ id: 'aerial', type: 'raster', source: 'aerial' }] });
  }
  if (!url.pathname.endsWith('.png')) return undefined;
  if (root === 'quadkey' && /^[0-3]*$/.test(path[0])) {
    const bits = (shift) => [...path[0]].reduce((total, digit) => 2 * total + ((digit >> shift) & 1), 0);
    return tile(path[0].length, bits(0), bits(1), colorAt);
  }
  const [z, x, y] = path;
  if (path.length !== 3 || !['xyz', 'tms'].includes(root)) return undefined;
  return tile(z, x, root === 'tms' ? 2 ** z - 1 - y : y, colorAt);
}

/**
 * Serves on loopback, with CORS:
 * - Photon at /api;
 * - /xyz/{z}/{x}/{y}.png, /tms/{z}/{x}/{-y}.png, /quadkey/{quadkey}.png, /tiles.json and /styles/aerial.json;
 * - the keys of WMS and WMTS above, and /arcgis/cached/MapServer and /arcgis/dynamic/MapServer.
 *
 * `colorAt([lng, lat])` gives [red, green, blue]. `requests` lists each path with its query, and `put` adds a reply.
 */
export async function startMapServers({ colorAt = () => [90, 140, 90], places = PLACES } = {}) {
  const requests = [];
  const added = new Map();
  const server = createServer((request, response) => {
    requests.push(request.url);
    const url = new URL(request.url, origin);
    const reply = added.get(url.pathname) ?? answer(url, { colorAt, places }) ?? NOT_FOUND;
    if (reply === 'no reply') return;
    response
      .writeHead(reply.status, { 'content-type': reply.type, 'access-control-allow-origin': '*' })
      .end(reply.body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    requests,
    put(path, content, status = 200) {
      added.set(
        path,
        typeof content === 'string' ? { status, type: 'text/plain', body: content } : json(content, status),
      );
      return origin + path;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
