import type { Feature, Geometry, Position } from 'geojson';
import { printFeatures } from './features.js';
import { escapeXml, type Writer } from './context.js';

/** In pixels: the width of a photo in a placemark's balloon. */
const BALLOON_WIDTH = 400;

export const tag = (name: string, ...content: (string | number)[]): string =>
  `<${name}>${content.join('')}</${name}>`;

export const kmlDocument = (name: string, parts: readonly string[]): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n` +
  `<kml xmlns="http://www.opengis.net/kml/2.2">` +
  `${tag('Document', tag('name', escapeXml(name)), '\n', parts.join('\n'), '\n')}</kml>\n`;

const coordinates = (positions: Position[]): string =>
  tag('coordinates', positions.map((position) => position.join()).join(' '));
const ALONG_GROUND = tag('tessellate', 1);

function geometryTag(geometry: Geometry): string {
  if (geometry.type === 'Point') return tag('Point', coordinates([geometry.coordinates]));
  if (geometry.type === 'LineString')
    return tag('LineString', ALONG_GROUND, coordinates(geometry.coordinates));
  if (geometry.type === 'Polygon') {
    const rings = geometry.coordinates.map((ring, i) =>
      tag(i ? 'innerBoundaryIs' : 'outerBoundaryIs', tag('LinearRing', coordinates(ring))),
    );
    return tag('Polygon', ALONG_GROUND, ...rings);
  }
  const parts = (geometry as { coordinates: unknown[] }).coordinates;
  return tag(
    'MultiGeometry',
    parts
      .map((part) => geometryTag({ type: geometry.type.slice(5), coordinates: part } as Geometry))
      .join(''),
  );
}

/** @param photos Their paths within a KMZ. */
export function placemark({ properties, geometry }: Feature, photos: readonly string[] = []): string {
  // KML's fields are text, so the page's own JSON has no place there.
  const { name, stroke, data: _, ...data } = properties as Record<string, string | null>;
  // KML writes a colour backwards, after its opacity.
  const color = stroke!.slice(1).match(/../g)!.reverse().join('');
  // Google Earth reads a description as HTML.
  const description = [
    ...(data.note ? [escapeXml(data.note)] : []),
    ...photos.map((path) => `<img src="${path}" width="${BALLOON_WIDTH}">`),
  ].join('<br>');
  const fields = Object.entries({ ...data, ...(photos.length && { photos: photos.join(' ') }) }).map(
    ([key, value]) => `<Data name="${key}">${tag('value', escapeXml(String(value ?? '')))}</Data>`,
  );
  return tag(
    'Placemark',
    tag('name', escapeXml(name!)),
    description ? tag('description', escapeXml(description)) : '',
    tag(
      'Style',
      tag('LineStyle', tag('color', `ff${color}`), tag('width', 3)),
      tag('PolyStyle', tag('color', `40${color}`)),
    ),
    tag('ExtendedData', ...fields),
    geometryTag(geometry),
  );
}

export const write: Writer = async (context) => [
  { ending: '.kml', content: kmlDocument(context.sheet.name, await printFeatures(context, placemark)) },
];
