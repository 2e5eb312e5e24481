import { gpx } from '@tmcw/togeojson';
import type { Document } from '@xmldom/xmldom';
import type { Feature } from 'geojson';
import { broken } from '../errors.js';
import { GPX_EXTENSION } from '../shape-geometry.js';
import { featureContent } from './features.js';
import type { Content, InputFile, ReadContext } from './context.js';
import { elementsIn, parseXml } from './xml.js';

/** GPX has no field for it. This is a handheld receiver's 68 % radius under open sky, in metres. */
const USUAL_ACCURACY = 5;

/** GPX times are in UTC, also where the `Z` is left out. */
function timeOf({ time }: Record<string, unknown>): number | undefined {
  const [, local, zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d[T ][\d:.]+)(Z|[+-]\d\d:?\d\d)?$/.exec(String(time).trim()) ?? [];
  const parsed = local ? Date.parse(local.replace(' ', 'T') + zone) : NaN;
  return Number.isNaN(parsed) ? undefined : parsed;
}

/** The library would cut a number short at a decimal comma, and skip a point that has none. */
function withPlainNumbers(document: Document): Document {
  for (const point of ['wpt', 'rtept', 'trkpt'].flatMap((name) => elementsIn(document, name))) {
    const pair = ['lat', 'lon'].map((axis) => point.getAttribute(axis)?.trim() ?? '');
    const [lat, lon] = pair.map((text) => text.replace(',', '.'));
    if (!lat || !lon || !Number.isFinite(+lat + +lon))
      throw broken('read.notPair', { text: `lat="${pair[0]}" lon="${pair[1]}"`.slice(0, 60) });
    point.setAttribute('lat', lat);
    point.setAttribute('lon', lon);
  }
  return document;
}

/** Our own export keeps in an extension what GPX has no field for. The library gives the waypoints last. */
function withOwnFields(features: Feature[], document: Document): Feature[] {
  const waypoints = elementsIn(document, 'wpt');
  return features.map((feature, i) => {
    const [own] =
      waypoints[i - features.length + waypoints.length]?.getElementsByTagNameNS(GPX_EXTENSION, 'point') ?? [];
    if (!own) return feature;
    const [margin, group, stroke] = ['margin', 'group', 'color'].map((name) => own.getAttribute(name));
    const { name, desc: note } = feature.properties ?? {};
    return { ...feature, properties: { type: 'point', name, note, margin, unit: 'm', group, stroke } };
  });
}

export function read({ bytes }: InputFile, context: ReadContext): Promise<Content> {
  const document = withPlainNumbers(parseXml(bytes));
  const count = [
    ...elementsIn(document, 'trkseg').map((segment) => elementsIn(segment, 'trkpt')),
    ...elementsIn(document, 'rte').map((route) => elementsIn(route, 'rtept')),
  ].filter(({ length }) => length === 1).length;
  if (count) context.note('read.lonePoints', { count });
  return featureContent(withOwnFields(gpx(document).features as Feature[], document), context, {
    accuracy: USUAL_ACCURACY,
    timeOf,
    // A route is planned, and has no jitter.
    isTrack: ({ _gpxType }) => _gpxType === 'trk',
  });
}
