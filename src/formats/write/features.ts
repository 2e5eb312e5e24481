import type { Feature } from 'geojson';
import { profileOf } from '../../measure/heights.js';
import { tryCalibration } from '../../calibration/errors.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import type { LngLat } from '../../geodesy/types.js';
import type { Point } from '../../geometry/point.js';
import { Z95 } from '../../geometry/statistics.js';
import { closedHoles } from '../../measure/figures.js';
import { widthOf } from '../../measure/openings.js';
import type { Opening } from '../../measure/shape.js';
import { isTrack } from '../../measure/track.js';
import { exportMessage } from '../../messages/en/exports.js';
import { shownOpenings } from '../../project/openings.js';
import type { FigureKind, MeasurementRecord } from '../../project/record.js';
import type { Sheet } from '../../project/types.js';
import { geometryOf } from '../shape-geometry.js';
import { cannot, type WriteContext } from './context.js';
import { mapRecords } from './records.js';

const BASE_UNITS = { length: 'm', area: 'm2', angle: 'degrees', count: 'count' };

const oneIfSame = (values: number[]): number | number[] => (new Set(values).size > 1 ? values : values[0]);

function figureProperties(
  record: MeasurementRecord,
  kind: FigureKind,
  name: string = kind,
): object | undefined {
  const figure = record.figureOf(kind);
  return figure && { [name]: figure.value, [`${name}_margin`]: figure.margin };
}

/** As a shape on the map has them, with an accuracy in metres that gives each its present margin. */
const placedOpenings = ({ shape, surface }: MeasurementRecord, locate: (point: Point) => LngLat): Opening[] =>
  shownOpenings(shape).map((opening) => ({
    ...opening,
    from: locate(opening.from),
    to: locate(opening.to),
    accuracy: surface && widthOf(opening, surface).margin / (Z95 * Math.SQRT2),
  }));

/** Nothing where it has no place on Earth. */
export function featureOf(record: MeasurementRecord, sheet: Sheet): Feature | undefined {
  const { survey, shape, figure, surface } = record;
  const profile = profileOf(record);
  const { calibration } = survey;
  const isPlaced =
    shape.space === 'world' ||
    (calibration?.georeferenced && !survey.depth && !shape.points.some((point) => survey.detailAt(point)));
  const locate = ([x, y]: LngLat): LngLat =>
    shape.space === 'world' ? [unwrap(x), y] : calibration!.toLngLat([x, y]);
  const rings =
    isPlaced && tryCalibration(() => [shape.points, ...closedHoles(shape)].map((ring) => ring.map(locate)));
  if (!rings) return undefined;
  const geometry = geometryOf(shape.type, rings);
  // Where the geometry has other vertices than the shape, the shape's own are kept for reading it back.
  const hasOwnVertices =
    shape.type === 'point' ||
    (shape.type === 'length' &&
      geometry.type === 'LineString' &&
      geometry.coordinates.length === rings[0].length) ||
    (shape.type === 'area' &&
      geometry.type === 'Polygon' &&
      geometry.coordinates.flat().length === rings.flat().length + rings.length);
  const openings = tryCalibration(() => placedOpenings(record, locate));
  const warnings = shape.space === 'image' && calibration!.warnings.map(({ code }) => code).join(' ');
  const properties = {
    name: shape.name,
    type: shape.type,
    value: figure?.value ?? null,
    margin: (figure ?? record.position)?.margin ?? null,
    unit: shape.type === 'point' ? 'm' : BASE_UNITS[record.dimension],
    group: shape.group ?? '',
    sheet: sheet.name,
    stroke: shape.color,
    ...(shape.note && { note: shape.note }),
    ...(shape.gaps && { gaps: shape.gaps }),
    ...(shape.doubtful && { doubtful: true }),
    ...figureProperties(record, 'height'),
    ...figureProperties(record, 'pitch'),
    ...(shape.deduct && { deduct: true }),
    ...(shape.excluded && { excluded: true }),
    ...(shape.size && { size: JSON.stringify(shape.size) }),
    ...(openings?.length && { openings: JSON.stringify(openings) }),
    ...figureProperties(record, 'netPerimeter', 'net_perimeter'),
    ...figureProperties(record, 'netWallArea', 'net_wall_area'),
    ...(warnings && { warnings }),
    // The heights are not a third coordinate, since that would count from the ellipsoid.
    ...(profile && {
      slope_length: profile.length,
      heights: JSON.stringify(profile.heights),
      profile: JSON.stringify(shape.profile),
    }),
    // A track's margin is not proportional to its sigmas, so they cannot be found from it.
    ...(surface && isTrack(shape, surface) && { fix_sigmas: JSON.stringify(oneIfSame(shape.accuracies)) }),
    ...(shape.data !== undefined && { data: shape.data }),
    ...(!hasOwnVertices && { vertices: JSON.stringify(rings) }),
  };
  return { type: 'Feature', properties, geometry };
}

/** The measurements of all sheets that have a place on Earth, each as the text that `print` makes of its feature. */
export async function printFeatures(
  context: WriteContext,
  print: (feature: Feature) => string,
): Promise<string[]> {
  const all = await mapRecords(context, (record, sheet) => {
    const feature = featureOf(record, sheet);
    return feature && print(feature);
  });
  const placed = all.filter((text) => text !== undefined);
  if (!placed.length) throw cannot(exportMessage('write.allUnplaced'));
  if (placed.length < all.length)
    context.note(exportMessage('write.someUnplaced', { count: all.length - placed.length }));
  return placed;
}
