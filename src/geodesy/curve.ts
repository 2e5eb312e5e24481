import { arcOf, degreesTo, directionOf, lengthOfArc, poseOnArc } from './arc.js';
import { needNumber } from './checks.js';
import { advance, sidestep } from './direct.js';
import { distance } from './inverse.js';
import { acrossFrom, footOnLine, rangeOf } from './line.js';
import type { Arc, Circle, Curve, Foot, LngLat, Pose } from './types.js';

// What lines, circles and arcs have in common.

export const isRound = (curve: Curve): curve is Circle | Arc => 'center' in curve;

export function curveLength(curve: Curve): number {
  return isRound(curve) ? lengthOfArc(arcOf(curve)) : rangeOf(curve)[1];
}

function alongArc(arc: Arc, meters: number): Pose {
  const around = lengthOfArc(arc, 360);
  const rest = around && meters % around;
  // A circle's length per degree varies by a few thousandths at most, so this converges quickly.
  let degrees = 0;
  for (let round = 0; round < 6 && around; round++)
    degrees += (360 * (rest - lengthOfArc(arc, degrees))) / around;
  return poseOnArc(arc, degrees);
}

/** The point some metres along a curve and `offset` to its right, with the direction there. Past its ends, the curve runs on. */
export function pointAlong(curve: Curve, meters: number, offset = 0): Pose {
  needNumber(meters, 'distance');
  const pose = isRound(curve) ? alongArc(arcOf(curve), meters) : advance(curve, meters);
  return sidestep(pose, needNumber(offset, 'offset'));
}

function footOnArc(arc: Arc, point: LngLat): Foot {
  const [degrees, last] = [degreesTo(arc, point), Math.abs(arc.sweep)];
  if (degrees <= last) {
    const across = directionOf(arc) * (arc.radius - distance(arc.center, point));
    return { ...poseOnArc(arc, degrees), along: lengthOfArc(arc, degrees), across };
  }
  const [start, end] = [0, last].map((at): Foot => {
    const pose = poseOnArc(arc, at);
    return { ...pose, along: lengthOfArc(arc, at), across: acrossFrom(pose, point) };
  });
  return Math.abs(start.across) <= Math.abs(end.across) ? start : end;
}

/** The point of a curve that is nearest to a position. */
export function nearestPoint(curve: Curve, point: LngLat): Foot {
  return isRound(curve) ? footOnArc(arcOf(curve), point) : footOnLine(curve, point);
}
