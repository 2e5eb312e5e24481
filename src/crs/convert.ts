import proj4 from 'proj4';
import { crsMessage } from '../messages/en/crs.js';
import { cached } from '../cached.js';
import type { CoordinateSystem } from '../calibration/types.js';
import { DEGREE, unwrap } from '../geodesy/ellipsoid.js';
import type { LngLat } from '../geodesy/types.js';
import type { Point } from '../geometry/point.js';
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
  /** Its prime meridian, in degrees east of Greenwich. */
  meridian: number;
  /** Between its coordinates and degrees from Greenwich on its own datum. */
  project(degrees: LngLat): Point;
  unproject(point: Point): LngLat;
}

function parse({ name, definition }: Crs): Parsed {
  try {
    return new proj4.Proj(definition) as unknown as Parsed;
  } catch (cause) {
    const message = crsMessage('crs.damaged', { name });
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

/** Between east and north, and the directions that PROJ's `axis` gives the two coordinates. */
function axesOf(axis: string): Record<'to' | 'from', (point: Point) => Point> {
  const signed = ([x, y]: Point): Point => [axis.includes('w') ? -x : x, axis.includes('s') ? -y : y];
  // Files put the easting first even where a system lists north and then east.
  const ordered = ([x, y]: Point): Point => (/^(s|nw)/.test(axis) ? [y, x] : [x, y]);
  return { to: (point) => ordered(signed(point)), from: (point) => signed(ordered(point)) };
}

/** Converts to and from a system. It applies the datum shift itself, because proj4 silently skips some. */
export const converterOf = cached((crs: Crs): Converter => {
  const parsed = parse(crs);
  // Esri, and GDAL in the files that it has written so far, put a plate carrée on a sphere. proj4 does not.
  const projection =
    parsed.projName === 'eqc' ? parse({ ...crs, definition: `${crs.definition} +R=${parsed.a}` }) : parsed;
  const geographic = /^(longlat|identity)$/.test(parsed.projName);
  const meridian = (parsed.from_greenwich ?? 0) / DEGREE;
  const unit = geographic ? (crs.degreesPerUnit ?? 1) : (parsed.to_meter ?? 1);
  const axes = axesOf(parsed.axis);
  const project = ([lng, lat]: LngLat): Point => {
    if (geographic) return axes.to([(lng - meridian) / unit, lat / unit]);
    const { x, y } = projection.forward({ x: (lng - meridian) * DEGREE, y: lat * DEGREE });
    return axes.to([x / unit, y / unit]);
  };
  const unproject = (point: Point): LngLat => {
    const [east, north] = axes.from(point);
    if (geographic) return [east * unit + meridian, north * unit];
    const { x, y } = projection.inverse({ x: east * unit, y: north * unit });
    return [x / DEGREE + meridian, y / DEGREE];
  };
  const shift = datumShift(crs, parsed);
  return {
    name: crs.name,
    accuracy: crs.accuracy,
    geographic,
    radii: [parsed.a, parsed.b],
    metersPerUnit: unit,
    meridian,
    project,
    unproject,
    toPlane: (position) => project(shift.from(position)),
    toLngLat: (point) => shift.to(unproject(point)),
  };
});
