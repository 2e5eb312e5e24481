import { converters } from '../crs/on-demand.js';
import type { Crs } from '../crs/types.js';
import type { LngLat } from '../geodesy/types.js';
import type { Sheet } from '../project/types.js';
import { formatCoordinates } from '../units/coordinates.js';
import type { Settings } from './settings.js';

/** The sheet's own system, if it counts in eastings and northings. */
export const projectedCrsOf = ({ crs }: Sheet): Crs | undefined =>
  crs && converters.current?.converterOf(crs).geographic === false ? crs : undefined;

/** A position in the system that the user has chosen, as `readPosition` reads it. */
export function positionText(
  { sheet, settings }: { sheet: Sheet; settings: Settings },
  lngLat: LngLat,
): string {
  const crs = settings.usesSheetCrs ? projectedCrsOf(sheet) : undefined;
  const point = crs && converters.current!.converterOf(crs).toPlane(lngLat);
  return point?.every(Number.isFinite)
    ? point.map((value) => value.toFixed(2)).join(' ')
    : formatCoordinates(lngLat);
}
