import { DEGREE } from '../../geodesy/ellipsoid.js';
import type { Point } from '../../geometry/point.js';
import type { Frame } from '../models/frame.js';
import type { ImageAxes } from '../models/mapping.js';
import type { PinReference } from '../references/pin.js';
import { PoseReference } from '../references/pose.js';
import { sum } from '../../geometry/numbers.js';
import { POSE } from '../tuning.js';
import type { Camera, Pose } from '../types.js';

/** Degrees clockwise that turn the pins as a pose sees them onto the real ones: about their middle, or one about the drone. */
function turnOntoPins(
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
    pairs.length > 1 ? sum(pairs.map((pair) => pair[i])) / pairs.length : value,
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
  const turned = (degrees: number, odds: number): PoseReference =>
    new PoseReference({ ...pose, yaw: pose.yaw + degrees }, camera, axes, drone, { degrees, odds });
  const stated = turned(0, 1);
  if (!pins.length) return [stated];
  // The share of a full turn that one yaw with its own error stands for.
  const share = (POSE.yaw * Math.sqrt(2 * Math.PI)) / 360;
  return [
    stated,
    turned(180, POSE.reversedOdds),
    turned(turnOntoPins(stated, pins, frame, drone), POSE.anyYawOdds * share),
  ];
}
