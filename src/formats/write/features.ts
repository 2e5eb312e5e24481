import type { Feature } from 'geojson';
import { tryCalibration } from '../../calibration/errors.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import type { LngLat } from '../../geodesy/types.js';
import { closedHoles } from '../../measure/figures.js';
import { measuredOf } from '../../measure/quantities.js';
import { SHAPE_KINDS, type Stated } from '../../measure/shape.js';
import { isTrack } from '../../measure/track.js';
import { surveyOf } from '../../project/survey.js';
import type { Measurement, Sheet } from '../../project/types.js';
import { geometryOf } from '../shape-geometry.js';
import { finishedOf, profileOf } from '../summary.js';
import { cannot, type WriteContext } from './context.js';

const BASE_UNITS = { length: 'm', area: 'm2', angle: 'degrees', count: 'count' };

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
  const geometry = geometryOf(shape.type, rings);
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
