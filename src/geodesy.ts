/**
 * `geo-image-measure/geodesy` measures and constructs on the WGS84 ellipsoid.
 * @module geodesy
 */

export { contains } from './geodesy/arc.js';
export { bufferArea, bufferPath } from './geodesy/buffer.js';
export { GeodesyError, type GeodesyErrorCode } from './geodesy/checks.js';
export { curveLength, nearestPoint, pointAlong } from './geodesy/curve.js';
export { densify, densifyArc, type Tolerance } from './geodesy/densify.js';
export { destination, interpolate } from './geodesy/direct.js';
export { intersect, type Intersection } from './geodesy/intersect.js';
export { angularDistance, azimuth, distance, distance3d } from './geodesy/inverse.js';
export { segment } from './geodesy/line.js';
export { pathThrough, wedge } from './geodesy/outline.js';
export { isOnPath, nearestOnPath, pathLength, pointAlongPath, slicePath } from './geodesy/path.js';
export { area, enclosedPoles } from './geodesy/polygon.js';
export { planProfile, type HeightLimit, type Profile, type SlopeLimits } from './geodesy/profile.js';
export { rhumbAzimuth, rhumbDestination, rhumbDistance, rhumbInterpolate } from './geodesy/rhumb.js';
export { joinRoute, roundCorners, type JoinOptions, type Route } from './geodesy/route.js';
export { tangents } from './geodesy/tangents.js';
export { traverse, type Course, type Traverse, type TraverseOptions } from './geodesy/traverse.js';
export type { Arc, Circle, Curve, Foot, Line, LngLat, Pose, Segment } from './geodesy/types.js';
export { parseBearing } from './units/parse-bearing.js';
