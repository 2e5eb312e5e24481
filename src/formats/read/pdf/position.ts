import { converters } from '../../../crs/on-demand.js';
import { unwrap } from '../../../geodesy/ellipsoid.js';
import type { Point } from '../../../geometry/point.js';
import { loadModule } from '../../../load-module.js';
import { rectangle } from '../../../geometry/box.js';
import type { Sheet } from '../../../project/types.js';
import { pointAt, withTiePoints } from '../control-points.js';
import type { ReadContext } from '../context.js';
import { askingCrs } from '../positions.js';
import { entry, numberOf, pairsOf, textOf } from './objects.js';
import type { PageSpace, Viewport } from './viewport.js';

// Geospatial measure dictionaries: ISO 32000-2, 12.10.

export async function withPosition(
  sheet: Sheet,
  { box, measure }: Viewport,
  space: PageSpace,
  context: ReadContext,
): Promise<Sheet> {
  const system = entry(measure, 'GCS');
  const code = numberOf(entry(system, 'EPSG'));
  const wkt = textOf(entry(system, 'WKT'));
  // Latitude comes first, on the system's own datum, even where that is projected.
  const angles = pairsOf(entry(measure, 'GPTS')).map(([lat, lng], _, [[, first]]): Point => [
    unwrap(lng, first),
    lat,
  ]);
  const inBox = pairsOf(entry(measure, 'LPTS') ?? entry(measure, 'Bounds'));
  const pixels = (inBox.length ? inBox : rectangle(0, 0, 1, 1).map(([u, v]) => [v, u])).map(([u, v]) =>
    space.toPixel([box[0] + u * (box[2] - box[0]), box[1] + v * (box[3] - box[1])]),
  );
  if (
    angles.length < 3 ||
    angles.length !== pixels.length ||
    ![...angles, ...pixels].flat().every(Number.isFinite)
  ) {
    context.note('read.frameIncomplete');
    return sheet;
  }
  const [{ parseCrs }, { converterOf }, { entryOf }] = await Promise.all([
    loadModule(() => import('../../../crs/resolve.js')),
    converters.load(),
    loadModule(() => import('../../../crs/table.js')),
  ]);
  const stated = code && (entryOf(code) || !wkt) ? `EPSG:${code}` : wkt || 'EPSG:4326';
  const crs = await askingCrs(() => parseCrs(context.options.crs ?? stated));
  const { project, meridian } = converterOf(crs);
  // As GDAL has them: in the unit of the system's own angles, from its own prime meridian.
  const { angleUnit = 1 } = crs;
  const points = angles.map(([lng, lat], i) => ({
    where: pointAt(i),
    source: pixels[i],
    target: project([lng * angleUnit + meridian, lat * angleUnit]),
    enabled: true,
  }));
  return withTiePoints(sheet, points, crs, context);
}
