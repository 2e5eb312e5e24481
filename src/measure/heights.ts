import type { Measured } from '../calibration/types.js';
import { planProfile, type Profile } from '../geodesy/profile.js';
import { lengthThrough } from './figures.js';
import type { Shape } from './shape.js';
import type { Surface } from './surface.js';

export interface Heights extends Profile {
  /** Metres along the path to each of its points. */
  stations: number[];
}

/** The profile that a length's limits give. The indices in `unmet` are those of its points. */
export function heightsOf(shape: Shape, surface: Surface): Heights {
  const { limits, ...slopes } = shape.profile!;
  let along = 0;
  const stations = shape.points.map(
    (_, i) => (along += i && lengthThrough(shape, surface, [i - 1, i]).value),
  );
  const byPoint = new Map(limits.map((limit) => [limit.point, limit]));
  return {
    stations,
    ...planProfile(
      stations.map((along, i) => ({ along, ...byPoint.get(i) })),
      slopes,
    ),
  };
}

/** A profile as plain data, with the height of each point in metres. */
export interface HeightProfile extends Pick<Heights, 'stations' | 'slopes' | 'length' | 'unmet'> {
  heights: number[];
}

/** Of a measurement's record. Nothing where it has no profile or no figure. */
export function profileOf({
  shape,
  surface,
}: {
  shape: Shape;
  surface?: Surface;
}): HeightProfile | undefined {
  if (!surface || !shape.profile) return undefined;
  const { stations, slopes, length, unmet, heightAt } = heightsOf(shape, surface);
  const heights = stations.map((along) => Number(heightAt(along).toFixed(5)));
  return { stations, heights, slopes, length, unmet };
}

/** The length along the slope, as uncertain in proportion as the horizontal one. */
export const slopeLength = ({ length }: Pick<Profile, 'length'>, { value, margin }: Measured): Measured => ({
  value: length,
  margin: (margin * length) / value || 0,
});
