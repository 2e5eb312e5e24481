import type { Feature, Geometry, Position } from 'geojson';
import { GPX_EXTENSION } from '../shape-geometry.js';
import { escapeXml, type Writer } from './context.js';
import { printFeatures } from './features.js';
import { tag } from './kml.js';

/** GPX allows no exponent, and no longitude of 180. */
const at = ([lng, lat]: Position): string =>
  `lat="${lat.toFixed(9)}" lon="${(lng < 180 ? lng : -180).toFixed(9)}"`;

function linesOf(geometry: Geometry): Position[][] {
  if (geometry.type === 'LineString') return [geometry.coordinates];
  if (geometry.type === 'MultiPolygon') return geometry.coordinates.flat();
  return geometry.type === 'Polygon' || geometry.type === 'MultiLineString' ? geometry.coordinates : [];
}

/** Points and counts as waypoints. A device knows no areas, so their rings are tracks, as lines are. */
function printFeature({ geometry, properties }: Feature): string {
  const { name, note, type, margin, group, stroke } = properties as Record<string, string>;
  const texts = tag('name', escapeXml(name)) + (note ? tag('desc', escapeXml(note)) : '');
  if (geometry.type === 'Point') {
    const own = `<point xmlns="${GPX_EXTENSION}" margin="${margin}" group="${escapeXml(group)}" color="${stroke}"/>`;
    return `<wpt ${at(geometry.coordinates)}>${texts}${tag('extensions', own)}</wpt>`;
  }
  if (geometry.type === 'MultiPoint')
    return geometry.coordinates.map((point) => `<wpt ${at(point)}>${texts}</wpt>`).join('\n');
  const segments = linesOf(geometry).map((line) =>
    tag('trkseg', line.map((point) => `<trkpt ${at(point)}/>`).join('')),
  );
  return tag('trk', texts, tag('type', type), segments.join(''));
}

export const write: Writer = async (context) => {
  const parts = await printFeatures(context, printFeature);
  // The schema has waypoints before tracks.
  const ordered = ['<wpt', '<trk'].flatMap((start) => parts.filter((part) => part.startsWith(start)));
  const content =
    `<?xml version="1.0" encoding="UTF-8"?>\n` +
    `<gpx xmlns="http://www.topografix.com/GPX/1/1" version="1.1" creator="geo-image-measure">\n${ordered.join('\n')}\n</gpx>\n`;
  return [{ ending: '.gpx', content }];
};
