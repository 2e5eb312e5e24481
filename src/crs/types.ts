import { CodedError } from '../coded-error.js';

/** A coordinate system as a project stores it: complete, so that no table is needed to use it again. */
export interface Crs {
  name: string;
  /** A PROJ string. Its datum is ignored in favour of `shift`. */
  definition: string;
  /** For a geographic system that is not in degrees. */
  degreesPerUnit?: number;
  /** To WGS84, as PROJ's `towgs84`. */
  shift?: number[];
  /** Metres by which that shift, or going without one, may be off. */
  accuracy?: number;
}

/** West, south, east and north, in degrees. West is the larger across the antimeridian. */
export type Area = [west: number, south: number, east: number, north: number];

export const WGS84: Crs = { name: 'EPSG:4326', definition: '+proj=longlat +ellps=WGS84' };
export const WEB_MERCATOR: Crs = { name: 'EPSG:3857', definition: '+proj=merc +a=6378137 +b=6378137' };

export class CrsError extends CodedError<'unknown-crs'> {
  override readonly name = 'CrsError';
}

export const epsgCodeOf = ({ name }: Crs): number | undefined =>
  Number(/^EPSG:(\d+)$/.exec(name)?.[1]) || undefined;
