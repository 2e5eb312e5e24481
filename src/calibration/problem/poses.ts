import { DEGREE } from '../../geodesy/ellipsoid.js';
import type { Point } from '../../geometry/point.js';
import type { Frame } from '../models/frame.js';
import type { ImageAxes } from '../models/mapping.js';
import type { PinReference } from '../references/pin.js';
import { PoseReference, type PoseVariant } from '../references/pose.js';
import type { KnownLength } from '../references/reference.js';
import { mean, median, sum } from '../../geometry/numbers.js';
import { POSE } from '../tuning.js';
import type { Camera, Pose } from '../types.js';

/**
 * The degrees clockwise and the factor that take the pins from where a pose puts them to where they really are.
 * Several pins turn about their centre, and a single one about the drone.
 */
function moveOntoPins(
  { mapping }: PoseReference,
  pins: readonly PinReference[],
  frame: Frame,
  drone: Point,
): { degrees: number; factor?: number } {
  const pairs = pins.flatMap((pin) => {
    const seen = mapping.toPlane(pin.pixels[0]);
    return seen ? [[seen.x, seen.y, ...pin.pointIn(frame)]] : [];
  });
  const pivot = [...drone, ...drone].map((value, i) =>
    pairs.length > 1 ? mean(pairs.map((pair) => pair[i])) : value,
  );
  const arms = pairs.map((pair) => pair.map((value, i) => value - pivot[i]));
  const cross = sum(arms.map(([x, y, east, north]) => y * east - x * north));
  const along = sum(arms.map(([x, y, east, north]) => x * east + y * north));
  const factor = Math.hypot(cross, along) / sum(arms.map(([x, y]) => x * x + y * y));
  return { degrees: Math.atan2(cross, along) / DEGREE, factor: pairs.length > 1 ? factor : undefined };
}

/** A drone's pose as it is stated, then with the height and the yaws that other references could prove instead. */
export function posesOf(
  pose: Pose,
  camera: Camera,
  axes: ImageAxes,
  frame: Frame,
  pins: readonly PinReference[],
  lengths: readonly KnownLength[],
): PoseReference[] {
  const drone = frame.projection!.toPlane(pose.lngLat);
  const varied = (variant: PoseVariant): PoseReference =>
    new PoseReference(pose, camera, axes, drone, variant);
  const stated = varied({ degrees: 0, odds: 1 });
  const ontoPins = moveOntoPins(stated, pins, frame, drone);
  const factors = lengths.flatMap(
    (one) => one.meters / (one.fittedLength(stated.mapping, frame) ?? NaN) || [],
  );
  const heightFactor = (factors.length ? median(factors) : ontoPins.factor) || undefined;
  // The height is centred where the references put it, so its odds fall with the way there, as in Cauchy's density.
  const heightOdds = 1 / (1 + (Math.log(heightFactor ?? 1) / POSE.unevenShare) ** 2);
  const withYaw = (degrees: number, odds: number): PoseReference =>
    varied({ degrees, heightFactor, odds: odds * heightOdds });
  const poses = heightFactor ? [stated, withYaw(0, POSE.unevenOdds)] : [stated];
  if (!pins.length) return poses;
  // The share of a full turn that one yaw with its own error stands for.
  const share = (POSE.yaw * Math.sqrt(2 * Math.PI)) / 360;
  return [...poses, withYaw(180, POSE.reversedOdds), withYaw(ontoPins.degrees, POSE.anyYawOdds * share)];
}
