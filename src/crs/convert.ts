import proj4 from 'proj4';
import { cached } from '../cached.js';
import type { CoordinateSystem } from '../calibration/types.js';
import { DEGREE, unwrap } from '../geodesy/ellipsoid.js';
import type { LngLat, Point } from '../geodesy/types.js';
import { CrsError, type Crs } from './types.js';

type Step = (point: { x: number; y: number }) => { x: number; y: number };

/** What proj4 makes of a definition. */
interface Parsed {
  projName: string;
  a: number;
  b: number;
  axis: string;
  to_meter?: number;
  from_greenwich?: number;
  forward: Step;
  inverse: Step;
}

export interface Converter extends CoordinateSystem {
  geographic: boolean;
  /** Of its ellipsoid, in metres. */
  radii: [equatorial: number, polar: number];
  metersPerUnit: number;
  /** Between its coordinates and degrees from Greenwich on its own datum. */
  project(degrees: LngLat): Point;
  unproject(point: Point): LngLat;
}

function parse({ name, definition }: Crs): Parsed {
  try {
    return new proj4.Proj(definition) as unknown as Parsed;
  } catch (cause) {
    const message = `The coordinate system "${name}" is damaged, or its projection is not supported. Give its EPSG code.`;
    throw new CrsError('unknown-crs', message, { cause });
  }
}

function datumShift({ shift }: Crs, { a, b }: Parsed): Record<'to' | 'from', (degrees: LngLat) => LngLat> {
  if (!shift?.some(Boolean)) return { to: (degrees) => degrees, from: (degrees) => degrees };
  const helmert = proj4(`+proj=longlat +a=${a} +b=${b} +towgs84=${shift.join()}`, 'WGS84');
  const near = ([lng, lat]: number[], [other]: LngLat): LngLat => [unwrap(lng, other), lat];
  const to = (degrees: LngLat): LngLat => near(helmert.forward([unwrap(degrees[0]), degrees[1]]), degrees);
  const from = (position: LngLat): LngLat => {
    // Dropping the height each way leaves millimetres, which one correction removes.
    const guess = near(helmert.inverse([unwrap(position[0]), position[1]]), position);
    const back = to(guess);
    return [guess[0] + position[0] - back[0], guess[1] + position[1] - back[1]];
  };
  return { to, from };
}

/** Coordinates are always easting first, as files have them. The datum is ours to shift: proj4 would silently skip some. */
export const converterOf = cached((crs: Crs): Converter => {
  const parsed = parse(crs);
  const geographic = /^(longlat|identity)$/.test(parsed.projName);
  const meridian = (parsed.from_greenwich ?? 0) / DEGREE;
  const unit = geographic
    ? (crs.degreesPerUnit ?? 1)
    : (parsed.to_meter ?? 1) * (/^ws/.test(parsed.axis) ? -1 : 1);
  const project = ([lng, lat]: LngLat): Point => {
    if (geographic) return [(lng - meridian) / unit, lat / unit];
    const { x, y } = parsed.forward({ x: (lng - meridian) * DEGREE, y: lat * DEGREE });
    return [x / unit, y / unit];
  };
  const unproject = ([east, north]: Point): LngLat => {
    if (geographic) return [east * unit + meridian, north * unit];
    const { x, y } = parsed.inverse({ x: east * unit, y: north * unit });
    return [x / DEGREE + meridian, y / DEGREE];
  };
  const shift = datumShift(crs, parsed);
  return {
    name: crs.name,
    accuracy: crs.accuracy,
    geographic,
    radii: [parsed.a, parsed.b],
    metersPerUnit: Math.abs(unit),
    project,
    unproject,
    toPlane: (position) => project(shift.from(position)),
    toLngLat: (point) => shift.to(unproject(point)),
  };
});
