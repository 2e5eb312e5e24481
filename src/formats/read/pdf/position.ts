import { unwrap } from '../../../geodesy/ellipsoid.js';
import type { Point } from '../../../geodesy/types.js';
import { rectangle } from '../../../project/extent.js';
import type { Sheet } from '../../../project/types.js';
import { fitAffine } from '../../affine.js';
import { broken } from '../../errors.js';
import { withControlPoints } from '../control-points.js';
import type { ReadContext } from '../context.js';
import { georeferenced } from '../positions.js';
import { entry, numberOf, pairsOf, textOf } from './objects.js';
import type { PageSpace, Viewport } from './viewport.js';

// Geospatial measure dictionaries: ISO 32000-2, 12.10.

/** As GDAL does, corners that an affine mapping misses by more pixels than this stay control points. */
const AFFINE_ENOUGH = 0.25;

export async function withPosition(
  sheet: Sheet,
  { box, measure }: Viewport,
  space: PageSpace,
  context: ReadContext,
): Promise<Sheet> {
  const system = entry(measure, 'GCS');
  const code = numberOf(entry(system, 'EPSG'));
  const stated = code ? `EPSG:${code}` : textOf(entry(system, 'WKT'));
  // Latitude comes first, in degrees on the system's own datum, even where that is projected.
  const degrees = pairsOf(entry(measure, 'GPTS')).map(([lat, lng], _, [[, first]]): Point => [
    unwrap(lng, first),
    lat,
  ]);
  const inBox = pairsOf(entry(measure, 'LPTS') ?? entry(measure, 'Bounds'));
  const pixels = (inBox.length ? inBox : rectangle(0, 0, 1, 1).map(([u, v]) => [v, u])).map(([u, v]) =>
    space.toPixel([box[0] + u * (box[2] - box[0]), box[1] + v * (box[3] - box[1])]),
  );
  if (
    degrees.length < 3 ||
    degrees.length !== pixels.length ||
    ![...degrees, ...pixels].flat().every(Number.isFinite)
  ) {
    context.note('The points of its geospatial viewport are incomplete, so it is not placed.');
    return sheet;
  }
  const [{ parseCrs }, { converterOf }] = await Promise.all([
    import('../../../crs/resolve.js'),
    import('../../../crs/convert.js'),
  ]);
  const crs = parseCrs(context.options.crs ?? (stated || 'EPSG:4326'));
  const points = degrees.map(converterOf(crs).project);
  const fit = fitAffine(pixels, points);
  if (!fit) throw broken('The points of its geospatial viewport lie on one line.');
  if (fit.miss <= AFFINE_ENOUGH) return georeferenced(sheet, fit.coefficients, crs, context);
  return withControlPoints(
    sheet,
    pixels.map((source, i) => ({ where: `Point ${i + 1}`, source, target: points[i], enabled: true })),
    crs,
    context,
  );
}
