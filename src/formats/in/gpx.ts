import { gpx } from '@tmcw/togeojson';
import type { Feature } from 'geojson';
import { featureContent } from './features.js';
import type { Content, InputFile, Job } from './job.js';
import { parseXml } from './xml.js';

/** GPX has no field for it. This is a handheld receiver's 68 % radius under open sky, in metres. */
const USUAL_ACCURACY = 5;

export function read({ bytes }: InputFile, job: Job): Promise<Content> {
  return featureContent(gpx(parseXml(bytes)).features as Feature[], job, { accuracy: USUAL_ACCURACY });
}
