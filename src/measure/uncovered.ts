import { difference } from '@turf/difference';
import type { Feature, Polygon } from 'geojson';
import { tryCalibration } from '../calibration/errors.js';
import { sum } from '../geometry/numbers.js';
import { area } from '../geodesy/polygon.js';
import type { LngLat } from '../geodesy/types.js';
import type { Point } from '../geometry/point.js';
import { nudgedInto, type Footprint } from './footprint.js';
import type { Surface } from './surface.js';
import type { Summand } from './total.js';

/** What is left of a footprint beside some others, as polygons. Nothing where Turf cannot close a ring. */
function remainderOf(footprint: Footprint, covers: readonly Footprint[]): LngLat[][][] | undefined {
  const { plane, flat } = footprint;
  const features = [flat, ...covers.map((cover, i) => nudgedInto(footprint, cover, Math.sqrt(i + 1)))].map(
    (rings): Feature<Polygon> => ({
      type: 'Feature',
      properties: null,
      geometry: { type: 'Polygon', coordinates: rings.map((ring) => [...ring, ring[0]]) },
    }),
  );
  let left: ReturnType<typeof difference>;
  try {
    left = difference({ type: 'FeatureCollection', features });
  } catch {
    return undefined;
  }
  if (!left) return [];
  const polygons = left.geometry.type === 'Polygon' ? [left.geometry.coordinates] : left.geometry.coordinates;
  return (polygons as Point[][][]).map((rings) => rings.map((ring) => ring.slice(1).map(plane.toLngLat)));
}

/**
 * The part of a figure that others do not cover. It keeps the whole of its clicks' error, since any stretch of its
 * outline may bound that part, and the calibration's error is worked out anew.
 */
export function uncoveredPart(
  whole: Summand,
  surface: Surface,
  footprint: Footprint,
  covers: readonly Footprint[],
): Summand | undefined {
  const polygons = remainderOf(footprint, covers);
  if (!polygons) return undefined;
  const areaOf = ([outline, ...holes]: LngLat[][]): number => area(outline, holes);
  const share = sum(polygons.map(areaOf)) / areaOf(footprint.rings);
  const calibrationMarginOf = (rings: LngLat[][]): number => {
    const [outline, ...holes] = rings.map((ring) => ring.map(surface.fromGround));
    return surface.area(outline, holes, 0).margin;
  };
  // A circle's rim may pass behind the camera.
  const own = whole.shared && (tryCalibration(() => sum(polygons.map(calibrationMarginOf))) ?? whole.shared);
  const shared = Math.max(own, share * whole.shared);
  const clicks = Math.max(0, whole.margin ** 2 - whole.shared ** 2);
  return { value: share * whole.value, margin: Math.sqrt(clicks + shared ** 2), shared };
}
