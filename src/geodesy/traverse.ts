import { routeMessage } from '../messages/en/routes.js';
import { GeodesyError, needNumber } from './checks.js';
import { advance, destination } from './direct.js';
import { segment } from './line.js';
import type { LngLat, Pose, Segment } from './types.js';

export interface Course {
  azimuth: number;
  length: number;
}

export interface TraverseOptions {
  /**
   * `'true'`, the default: each azimuth counts from the meridian where its course starts. `'plan'`: all count
   * from the start's north, as on a plan or in a deed, where meridians do not converge.
   */
  north?: 'true' | 'plan';
}

export interface Traverse {
  /** The start, then the end of each course. */
  points: LngLat[];
  /** From the last point back to the start. */
  closing: Segment;
  /** The sum of the courses. */
  length: number;
  /** The ring with the closing error spread over it by the compass (Bowditch) rule. The start is not repeated. */
  adjusted: LngLat[];
}

export function traverse(
  start: LngLat,
  courses: readonly Course[],
  { north = 'true' }: TraverseOptions = {},
): Traverse {
  if (!courses?.length) throw new GeodesyError('invalid-input', routeMessage('geodesy.noCourse'));
  /** Each azimuth is that of the north that counts there. */
  const stops: (Pose & { station: number })[] = [{ position: start, azimuth: 0, station: 0 }];
  for (const { azimuth, length } of courses) {
    const from = stops[stops.length - 1];
    const heading = needNumber(azimuth, 'azimuth') + (north === 'plan' ? from.azimuth : 0);
    const to = advance({ position: from.position, azimuth: heading }, needNumber(length, 'length', 0));
    stops.push({
      position: to.position,
      azimuth: from.azimuth + to.azimuth - heading,
      station: from.station + length,
    });
  }
  const last = stops[stops.length - 1];
  const closing = segment(last.position, start);
  return {
    points: stops.map(({ position }) => position),
    closing,
    length: last.station,
    adjusted: stops
      .slice(0, -1)
      .map(({ position, azimuth, station }) =>
        station
          ? destination(
              position,
              closing.azimuth - last.azimuth + azimuth,
              (closing.length * station) / last.station,
            )
          : position,
      ),
  };
}
