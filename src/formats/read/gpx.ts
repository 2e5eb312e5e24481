import { gpx } from '@tmcw/togeojson';
import type { Feature } from 'geojson';
import { featureContent } from './features.js';
import type { Content, InputFile, ReadContext } from './context.js';
import { parseXml } from './xml.js';

/** GPX has no field for it. This is a handheld receiver's 68 % radius under open sky, in metres. */
const USUAL_ACCURACY = 5;

/** GPX times are in UTC, also where the `Z` is left out. */
function timeOf({ time }: Record<string, unknown>): number | undefined {
  const [, local, zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d[T ][\d:.]+)(Z|[+-]\d\d:?\d\d)?$/.exec(String(time).trim()) ?? [];
  const parsed = local ? Date.parse(local.replace(' ', 'T') + zone) : NaN;
  return Number.isNaN(parsed) ? undefined : parsed;
}

export function read({ bytes }: InputFile, context: ReadContext): Promise<Content> {
  return featureContent(gpx(parseXml(bytes)).features as Feature[], context, {
    accuracy: USUAL_ACCURACY,
    timeOf,
    // A route is planned, and has no jitter.
    isTrack: ({ _gpxType }) => _gpxType === 'trk',
  });
}
