import { bboxClip } from '@turf/bbox-clip';
import type { Feature, Geometry, MultiLineString, MultiPolygon } from 'geojson';
import { tryCalibration } from '../../calibration/errors.js';
import { planeArea } from '../../geodesy/area.js';
import { densify } from '../../geodesy/densify.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import { closedOverPole } from '../../geodesy/mercator.js';
import type { LngLat } from '../../geodesy/types.js';
import { circleRim, closedHoles } from '../../measure/figures.js';
import { measuredOf } from '../../measure/quantities.js';
import { SHAPE_KINDS, type Stated } from '../../measure/shape.js';
import { isTrack } from '../../measure/track.js';
import { WORLD_SURFACE } from '../../measure/world-surface.js';
import { boundsOf } from '../../geodesy/plane.js';
import { surveyOf } from '../../project/survey.js';
import type { Measurement, Sheet } from '../../project/types.js';
import { finishedOf, profileOf } from '../summary.js';
import { cannot, type WriteContext } from './context.js';

const BASE_UNITS = { length: 'm', area: 'm2', angle: 'degrees', count: 'count' };

/** RFC 7946: closed, and anticlockwise unless it is a hole. One around a pole is closed over that pole. */
function drawnRing(ring: readonly LngLat[], isHole: boolean, near: number): LngLat[] {
  const path = closedOverPole(densify([[unwrap(ring[0][0], near), ring[0][1]], ...ring.slice(1), ring[0]]));
  const isClockwise =
    planeArea(
      path,
      path.slice(1).map((_, i) => [i, i + 1]),
    ) < 0;
  return isClockwise === isHole ? path : path.reverse();
}

/** RFC 7946 asks for a cut at the antimeridian. */
function cut(geometry: MultiLineString | MultiPolygon): Geometry {
  const isArea = geometry.type === 'MultiPolygon';
  const [west, , east] = boundsOf(geometry.coordinates.flat(isArea ? 2 : 1) as LngLat[]);
  if (west >= -180 && east <= 180)
    return { type: geometry.type.slice(5), coordinates: geometry.coordinates[0] } as Geometry;
  const moved = (part: unknown[], by: number): unknown[] =>
    typeof part[0] === 'number' ? [part[0] - by, part[1]] : part.map((one) => moved(one as unknown[], by));
  const parts = [-360, 0, 360].flatMap((shift) => {
    const clipped = bboxClip(geometry, [shift - 180, -90, shift + 180, 90]).geometry;
    const list = clipped.type.startsWith('Multi') ? clipped.coordinates : [clipped.coordinates];
    return list.filter((part) => part.length).map((part) => moved(part, shift));
  });
  return { type: geometry.type, coordinates: parts } as Geometry;
}

function geometryOf({ type }: Measurement, rings: LngLat[][]): Geometry {
  if (type === 'count' || type === 'pairs') return { type: 'MultiPoint', coordinates: rings[0] };
  if (SHAPE_KINDS[type].dimension !== 'area')
    return cut({ type: 'MultiLineString', coordinates: [densify(rings[0])] });
  const outlines = type === 'circle' ? [circleRim(rings[0], WORLD_SURFACE)] : rings;
  return cut({
    type: 'MultiPolygon',
    coordinates: [outlines.map((ring, i) => drawnRing(ring, i > 0, outlines[0][0][0]))],
  });
}

const oneIfSame = (values: number[]): number | number[] => (new Set(values).size > 1 ? values : values[0]);

const statedProperties = (name: string, stated?: Stated): object | undefined =>
  stated && { [name]: stated.value, [`${name}_margin`]: measuredOf(stated).margin };

function featureOf(sheet: Sheet, shape: Measurement): Feature | undefined {
  const survey = surveyOf(sheet);
  const { calibration } = survey;
  const isPlaced =
    shape.space === 'world' ||
    (calibration?.georeferenced && !survey.depth && !shape.points.some((point) => survey.detailAt(point)));
  const locate = ([x, y]: LngLat): LngLat =>
    shape.space === 'world' ? [unwrap(x), y] : calibration!.toLngLat([x, y]);
  const rings =
    isPlaced && tryCalibration(() => [shape.points, ...closedHoles(shape)].map((ring) => ring.map(locate)));
  if (!rings) return undefined;
  const geometry = geometryOf(shape, rings);
  const isPlain =
    (shape.type === 'length' &&
      geometry.type === 'LineString' &&
      geometry.coordinates.length === rings[0].length) ||
    (shape.type === 'area' &&
      geometry.type === 'Polygon' &&
      geometry.coordinates.flat().length === rings.flat().length + rings.length);
  const { figure, surface } = survey.read(shape);
  const profile = profileOf(sheet, shape);
  const warnings = shape.space === 'image' && calibration!.warnings.map(({ code }) => code).join(' ');
  const properties = {
    name: shape.name,
    type: shape.type,
    value: figure?.value ?? null,
    margin: figure?.margin ?? null,
    unit: BASE_UNITS[SHAPE_KINDS[shape.type].dimension],
    group: shape.group ?? '',
    sheet: sheet.name,
    stroke: shape.color,
    ...(shape.note && { note: shape.note }),
    ...(shape.doubtful && { doubtful: true }),
    ...statedProperties('height', shape.height),
    ...statedProperties('pitch', shape.pitch),
    ...(warnings && { warnings }),
    // Not as a third coordinate, which would count from the ellipsoid.
    ...(profile && {
      slope_length: profile.length,
      heights: JSON.stringify(profile.heights),
      profile: JSON.stringify(shape.profile),
    }),
    // A track's margin is not proportional to its sigmas, so they cannot be found from it.
    ...(surface && isTrack(shape, surface) && { fix_sigmas: JSON.stringify(oneIfSame(shape.accuracies)) }),
    ...(!isPlain && { vertices: JSON.stringify(rings) }),
  };
  return { type: 'Feature', properties, geometry };
}

/** The measurements of all sheets that have a place on Earth. */
export function featuresOf({ project, note }: WriteContext): Feature[] {
  const all = project.sheets.flatMap((sheet) => finishedOf(sheet).map((shape) => featureOf(sheet, shape)));
  const features = all.filter((feature) => !!feature);
  if (!all.length) throw cannot('There are no measurements to export yet.');
  if (!features.length)
    throw cannot(
      'The measurements have no position on the map, which this format needs. Add pins, or export CSV or DXF.',
    );
  if (features.length < all.length)
    note(
      `${all.length - features.length} of the measurements have no position on the map, and are left out.`,
    );
  return features;
}
