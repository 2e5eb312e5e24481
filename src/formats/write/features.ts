import type { Feature } from 'geojson';
import { profileOf } from '../../measure/heights.js';
import { tryCalibration } from '../../calibration/errors.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import type { LngLat } from '../../geodesy/types.js';
import { closedHoles } from '../../measure/figures.js';
import { isTrack } from '../../measure/track.js';
import { exportMessage } from '../../messages/en/exports.js';
import type { MeasurementRecord } from '../../project/record.js';
import type { Sheet } from '../../project/types.js';
import { geometryOf } from '../shape-geometry.js';
import { cannot, type WriteContext } from './context.js';
import { mapRecords } from './records.js';

const BASE_UNITS = { length: 'm', area: 'm2', angle: 'degrees', count: 'count' };

const oneIfSame = (values: number[]): number | number[] => (new Set(values).size > 1 ? values : values[0]);

function statedProperties(record: MeasurementRecord, kind: 'height' | 'pitch'): object | undefined {
  const figure = record.figureOf(kind);
  return figure && { [kind]: figure.value, [`${kind}_margin`]: figure.margin };
}

function featureOf(record: MeasurementRecord, sheet: Sheet): Feature | undefined {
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
    ...(shape.doubtful && { doubtful: true }),
    ...statedProperties(record, 'height'),
    ...statedProperties(record, 'pitch'),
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
