import { arcOf, poseOnArc } from './arc.js';
import { footOnLine, SAME_PLACE, segment } from './line.js';
import { rootBetween } from './roots.js';
import type { Circle, LngLat } from './types.js';

/**
 * The geodesics that touch two circles, each as its two points of contact; the outer ones come first. In place
 * of the first circle there may be a position.
 */
export function tangents(from: Circle | LngLat, to: Circle): [onFirst: LngLat, onSecond: LngLat][] {
  const first = arcOf(Array.isArray(from) ? { center: from, radius: 0 } : from);
  const second = arcOf(to);
  const { azimuth, length } = segment(first.center, second.center);
  if (length < SAME_PLACE) return [];
  const rim = { ...first, start: azimuth, sweep: 360 };
  // A circle of no size has the same tangents on either side.
  const offsets = first.radius && second.radius ? [second.radius, -second.radius] : [second.radius];
  return offsets.flatMap((offset) => {
    const miss = (degrees: number): number =>
      footOnLine(poseOnArc(rim, degrees), second.center).across - offset;
    const touching = [0, 180].filter((degrees) => Math.abs(miss(degrees)) < SAME_PLACE);
    const angles = touching.length
      ? touching.slice(0, 1)
      : [-180, 180].flatMap((end) => rootBetween(miss, 0, end) ?? []);
    return angles.map((degrees): [LngLat, LngLat] => {
      const pose = poseOnArc(rim, degrees);
      return [pose.position, footOnLine(pose, second.center).position];
    });
  });
}
