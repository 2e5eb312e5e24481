import type { Feature } from 'geojson';
import { unlessThrown } from '../../unless-thrown.js';
import { asLatin1 } from '../bytes.js';
import { broken } from '../errors.js';
import { DXF_POINTS } from '../shape-geometry.js';
import type { Content, InputFile, ReadContext } from './context.js';
import { featureContent } from './features.js';

/**
 * The points of a DXF that we wrote, from its comments. CAD programs drop those when they save, so a point that was
 * moved there never comes back at its old position.
 */
export function read({ bytes }: InputFile, context: ReadContext): Promise<Content> {
  const lines = asLatin1(bytes).split(/\r\n?|\n/);
  const pieces = lines.filter((line, i) => line.startsWith(DXF_POINTS) && lines[i - 1]?.trim() === '999');
  const text = pieces.map((line) => line.slice(DXF_POINTS.length).trim()).join('');
  const features: unknown = unlessThrown(() => JSON.parse(text));
  if (!Array.isArray(features)) throw broken('read.dxf');
  context.note('read.dxfPointsOnly');
  return featureContent(features as Feature[], context);
}
