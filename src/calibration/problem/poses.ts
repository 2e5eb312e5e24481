import { DEGREE } from '../../geodesy/ellipsoid.js';
import type { Point } from '../../geometry/point.js';
import type { Frame } from '../models/frame.js';
import type { ImageAxes } from '../models/mapping.js';
import type { PinReference } from '../references/pin.js';
import { PoseReference } from '../references/pose.js';
import { mean, sum } from '../../geometry/numbers.js';
import { POSE } from '../tuning.js';
import type { Camera, Pose } from '../types.js';

/**
 * The degrees clockwise from where a pose puts the pins to where they really are. Several pins rotate about their
 * centre, and a single one about the drone.
 */
function rotationOntoPins(
  { mapping }: PoseReference,
  pins: readonly PinReference[],
  frame: Frame,
  drone: Point,
): number {
  const pairs = pins.flatMap((pin) => {
    const seen = mapping.toPlane(pin.pixels[0]);
    return seen ? [[seen.x, seen.y, ...pin.pointIn(frame)]] : [];
  });
  const pivot = [...drone, ...drone].map((value, i) =>
    pairs.length > 1 ? mean(pairs.map((pair) => pair[i])) : value,
  );
  const arms = pairs.map((pair) => pair.map((value, i) => value - pivot[i]));
  const cross = sum(arms.map(([x, y, east, north]) => y * east - x * north));
  return Math.atan2(cross, sum(arms.map(([x, y, east, north]) => x * east + y * north))) / DEGREE;
}

/** A drone's pose as it is stated, then with the yaws that pins could prove instead. */
export function posesOf(
  pose: Pose,
  camera: Camera,
  axes: ImageAxes,
  frame: Frame,
  pins: readonly PinReference[],
): PoseReference[] {
  const drone = frame.projection!.toPlane(pose.lngLat);
  const withYawOffset = (degrees: number, odds: number): PoseReference =>
    new PoseReference({ ...pose, yaw: pose.yaw + degrees }, camera, axes, drone, { degrees, odds });
  const stated = withYawOffset(0, 1);
  if (!pins.length) return [stated];
  // The share of a full turn that one yaw with its own error stands for.
  const share = (POSE.yaw * Math.sqrt(2 * Math.PI)) / 360;
  return [
    stated,
    withYawOffset(180, POSE.reversedOdds),
    withYawOffset(rotationOntoPins(stated, pins, frame, drone), POSE.anyYawOdds * share),
  ];
}
