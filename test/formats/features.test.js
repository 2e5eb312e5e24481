import { describe, expect, test } from 'vitest';
import { readFiles } from '../../src/formats.js';
import { fileOf } from '../support/tools.js';

const RING = [
  [8.5, 47.3],
  [8.502, 47.3],
  [8.502, 47.301],
  [8.501, 47.3015],
  [8.5, 47.301],
];
const HOLE = '8.5005,47.3002 8.501,47.3002 8.501,47.3006';
const written = (within, between, height = []) =>
  [...RING, RING[0]].map((point) => [...point, ...height].join(within)).join(between);
const ring = (side, text) =>
  `<${side}BoundaryIs><LinearRing><coordinates>${text}</coordinates></LinearRing></${side}BoundaryIs>`;
const polygon = (text = written(',', ' ')) => `<Polygon>${ring('outer', text)}</Polygon>`;
const placemark = (geometry, name = 'Lot') => `<Placemark><name>${name}</name>${geometry}</Placemark>`;
const kml = (...parts) => `<kml xmlns="http://www.opengis.net/kml/2.2">${parts.join('')}</kml>`;
const prefixed = (xml, prefix) => xml.replace(/<(\/?)/g, `<$1${prefix}:`).replace('xmlns', `xmlns:${prefix}`);

async function open(text) {
  const { project, notes } = await readFiles([fileOf('a', text)]);
  return { ...project.sheets[0], notes: notes.join('\n') };
}

describe('KML', () => {
  const spellings = [',', ', ', ' , ', ' '].flatMap((within) =>
    [' ', '\n\t', ',', ', ', ';'].flatMap((between) =>
      [[], [0], [412.5]].map((height) => written(within, between, height)),
    ),
  );

  test('coordinates are the same however their numbers are parted', async () => {
    for (const text of [...spellings, written(',', ' ', [0]).replace(',47.3015', ', 47.3015')])
      expect((await open(kml(placemark(polygon(text))))).measurements, text).toMatchObject([
        { points: RING },
      ]);
  });

  test.each([
    '8,5,47,3,0 8,6,47,3,0 8,6,47,4,0',
    '8.5,47.3 8.6,x 8.6,47.4 8.5,47.4',
    '1.1,1.2,1.3,1.4,1.5,1.6',
  ])('the coordinates %s are refused', (text) =>
    expect(open(kml(placemark(polygon(text))))).rejects.toThrow(`The coordinates "${text}" cannot`),
  );

  test.each(['kml', 'ns2'])('tags may start with %s:', async (prefix) => {
    const { measurements } = await open(prefixed(kml(placemark(polygon())), prefix));
    expect(measurements).toMatchObject([{ name: 'Lot', points: RING }]);
  });

  test('a hole may come before its outline', async () => {
    const shape = `<Polygon>${ring('inner', HOLE)}${ring('outer', written(',', ' '))}</Polygon>`;
    const [{ points, holes }] = (await open(kml(placemark(shape)))).measurements;
    expect([points, holes.map((hole) => hole.join(' '))]).toEqual([RING, [HOLE]]);
  });

  test('a note names the placemarks that are left out, whole or in part', async () => {
    const part = `<MultiGeometry>${polygon()}${polygon('8,47 9,47')}</MultiGeometry>`;
    const point = '<Point><coordinates>8.5, 47.3, 0</coordinates></Point>';
    const sheet = await open(kml(placemark('<Model/>', 'Barn'), placemark(part, 'Field'), placemark(point)));
    expect([sheet.measurements.length, sheet.places[0].lngLat]).toEqual([1, RING[0]]);
    expect(sheet.notes).toMatch(/2 features .* left out: Barn.* Field/);
  });
});

test('GeoJSON without a geometry gets the same note', async () => {
  const features = [{ geometry: { type: 'LineString', coordinates: RING } }, { geometry: null }];
  expect((await open(JSON.stringify({ type: 'FeatureCollection', features }))).notes).toMatch(/out: #2/);
});

describe('GPX', () => {
  const segment = (points) =>
    `<trkseg>${points.map(([lon, lat]) => `<trkpt lat="${lat}" lon="${lon}"></trkpt>`).join('')}</trkseg>`;
  const gpx = (...segments) =>
    `<gpx xmlns="http://www.topografix.com/GPX/1/1"><trk>${segments.map(segment).join('')}</trk></gpx>`;

  test('may have a prefix or decimal commas', async () => {
    for (const text of [prefixed(gpx(RING), 'g'), gpx(RING).replace(/(?<=\d)\./g, ',')])
      expect((await open(text)).measurements).toMatchObject([{ points: RING }]);
  });

  test('loses no point without a word', async () => {
    expect((await open(gpx(RING, [RING[0]]))).notes).toMatch('only one point');
    await expect(open(gpx([...RING, ['', 47]]))).rejects.toThrow('lat="47" lon="" is not a pair');
  });
});

test.each([
  '8.51,47.31 8.52,47.32 8.53,4:7 8.54,47.34',
  '8.51,47.31 8.52,4:7 8.53,47.33',
  '8.51,47.31,8.52,47.32,8.53',
])('KML with a damaged or missing number is refused, and not grouped another way: %s', (text) => {
  const kml = `<kml><Placemark><LineString><coordinates>${text}</coordinates></LineString></Placemark></kml>`;
  return expect(readFiles([fileOf('a.kml', kml)])).rejects.toThrow(/coordinates .* cannot be read/);
});

describe('GeoJSON', () => {
  const lot = (properties) =>
    JSON.stringify({ type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [RING] } });

  test.each([
    ['{"type" "FeatureCollection"}', /not valid JSON/],
    [`var lots = ${lot({})}`, /not valid JSON/],
    ['{“type”: “Feature”}', /not valid JSON/],
    ['{"type":"FeatureCollection","features":{}}', /no points, lines or areas/],
    ['{"type":"FeatureCollection","features":[null]}', /no points, lines or areas/],
    ['{"type":"Polygon"}', /no list of coordinates/],
    ['{"type":"MultiPolygon","coordinates":5}', /no list of coordinates/],
  ])('%s is refused with its cause', (text, cause) =>
    expect(readFiles([fileOf('lots.geojson', text)])).rejects.toThrow(cause),
  );

  test('of another program may use the names of our own fields', async () => {
    const flat = { unit: '4B', size: '[large]', openings: ['Monday'], excluded: 1, deduct: true };
    const [shape] = (await open(lot(flat))).measurements;
    expect([shape.points, shape.excluded, shape.deduct]).toEqual([RING, undefined, undefined]);
  });
});
