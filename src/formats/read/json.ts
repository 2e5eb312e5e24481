import type { Feature } from 'geojson';
import { LIMITS } from '../../project/limits.js';
import { broken, checkLimit, unsupported } from '../errors.js';
import { startsLikeProject } from '../sniff.js';
import { decodeText } from '../text.js';
import { readAnnotations } from './annotation.js';
import type { Content, InputFile, ReadContext } from './context.js';
import { featureContent } from './features.js';
import { checkNesting } from './nesting.js';
import { read as readSavedProject } from './project.js';

const GEOJSON = /^(Feature|FeatureCollection|GeometryCollection|(Multi)?(Point|LineString|Polygon))$/;

function parse(text: string): Record<string, unknown> {
  // Brackets within strings are rare and nearly always paired.
  checkNesting(text, /[[\]{}]/g, (token) => ('[{'.includes(token) ? 1 : -1));
  try {
    return JSON.parse(text);
  } catch (error) {
    throw broken('read.badJson', { reason: (error as Error).message.slice(0, 200) });
  }
}

export async function read(file: InputFile, context: ReadContext): Promise<Content> {
  // A project may be large, since it holds pictures, and its own errors name the place.
  if (startsLikeProject(file.bytes)) return readSavedProject(file, context);
  const text = decodeText(file.bytes);
  const data = parse(text);
  if ('sheets' in data) return readSavedProject(file, context);
  checkLimit(file.bytes.length / 1e6, LIMITS.textBytes / 1e6, 'limit.text');
  if (GEOJSON.test(String(data.type))) {
    const features =
      data.type === 'FeatureCollection'
        ? data.features
        : [data.type === 'Feature' ? data : { geometry: data }];
    // Before RFC 7946, GeoJSON could name a system.
    const crs = (data.crs as { properties?: { name?: string } } | undefined)?.properties?.name;
    return featureContent(features as Feature[], context, { crs });
  }
  if (/"(resource|pixel)Coords"|"georeferencing"/.test(text)) return readAnnotations(data, file, context);
  throw unsupported('read.unknownJson');
}
