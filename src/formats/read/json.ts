import type { Feature } from 'geojson';
import { loadModule } from '../../load-module.js';
import { LIMITS } from '../../project/limits.js';
import { FORMAT } from '../../project/schema.js';
import { broken, checkLimit, unsupported } from '../errors.js';
import { startsLikeProject } from '../sniff.js';
import { CAMERA_MATRIX } from '../text-format.js';
import { decodeText } from '../text.js';
import { readAnnotations } from './annotation.js';
import type { Content, InputFile, ReadContext } from './context.js';
import { featureContent } from './features.js';
import { contentWithData } from './geojson-data.js';
import { checkNesting } from './nesting.js';
import { read as readSavedProject } from './project.js';

const GEOJSON = /^(Feature|FeatureCollection|GeometryCollection|(Multi)?(Point|LineString|Polygon))$/;

const CAMERA_KEY = new RegExp(String.raw`\b(${CAMERA_MATRIX}|intrinsics)["']?\s*:`, 'i');

/** Nothing for a camera's file that is not quite JSON, as Python writes it with a NaN. */
function parse(text: string): Record<string, unknown> | undefined {
  // Each string is one token, so that the brackets in it do not count.
  checkNesting(text.replace(/\\./g, ''), /"[^"]*"|[[\]{}]/g, ([mark]) =>
    mark === '"' ? 0 : '[{'.includes(mark) ? 1 : -1,
  );
  try {
    return JSON.parse(text);
  } catch (error) {
    if (CAMERA_KEY.test(text)) return undefined;
    throw broken('read.badJson', { reason: (error as Error).message.slice(0, 200) });
  }
}

function featuresIn(data: Record<string, unknown>): Feature[] {
  const list =
    data.type === 'FeatureCollection' ? data.features : [data.type === 'Feature' ? data : { geometry: data }];
  if (!Array.isArray(list)) throw broken('read.noFeatures');
  return list.map((feature) => feature ?? {});
}

export async function read(file: InputFile, context: ReadContext): Promise<Content> {
  // A project may be large, since it holds pictures, and its own errors name the place.
  if (startsLikeProject(file.bytes)) return readSavedProject(file, context);
  const text = decodeText(file.bytes);
  const data = parse(text);
  const isGeoJson = data && GEOJSON.test(String(data.type));
  if (data?.sheets !== undefined && !isGeoJson) return readSavedProject(file, context);
  checkLimit(file.bytes.length / 1e6, LIMITS.textBytes / 1e6, 'limit.text');
  if (isGeoJson) {
    const features = featuresIn(data);
    // Before RFC 7946, GeoJSON could name a system.
    const crs = (data.crs as { properties?: { name?: string } } | undefined)?.properties?.name;
    if (data[FORMAT]) return contentWithData(features, data[FORMAT], context, { crs });
    return featureContent(features, context, { crs });
  }
  if (data && /"(resource|pixel)Coords"|"georeferencing"/.test(text))
    return readAnnotations(data, file, context);
  if (CAMERA_KEY.test(text)) return (await loadModule(() => import('./opencv.js'))).read(file, context);
  throw unsupported('read.unknownJson');
}
