import type { Measured } from '../calibration/types.js';
import type { SlopeLimits } from '../geodesy/profile.js';
import type { Point } from '../geometry/point.js';
import { Z95 } from '../geometry/statistics.js';

export const SHAPE_TYPES = [
  'length',
  'area',
  'angle',
  'bearing',
  'circle',
  'count',
  'pairs',
  'point',
] as const;
export type ShapeType = (typeof SHAPE_TYPES)[number];

export type Dimension = 'length' | 'area' | 'angle' | 'count';

/** A typed value, with one sigma of it unless it is exact. */
export interface Stated {
  value: number;
  accuracy?: number;
}

export const measuredOf = ({ value, accuracy = 0 }: Stated): Measured => ({ value, margin: Z95 * accuracy });

export const OPENING_KINDS = ['door', 'window'] as const;
export type OpeningKind = (typeof OPENING_KINDS)[number];

/** A door or a window in an area's outline. A doorway without a leaf is a door. */
export interface Opening {
  kind: OpeningKind;
  /** Its ends, in the area's space. */
  from: Point;
  to: Point;
  /** One sigma of each end, as for the area's points. */
  accuracy?: number;
  /** In metres. Without it, a usual height is assumed. */
  height?: Stated;
  /** It was found automatically, and nobody has checked it. */
  found?: boolean;
}

export interface Shape {
  type: ShapeType;
  points: Point[];
  holes?: Point[][];
  /** One sigma of each point, holes after the outline, in pixels on an image and metres on the map. */
  accuracies?: number[];
  /** Its outline was found automatically and may be the wrong one. Its margins are wide, and may still not cover that. */
  doubtful?: boolean;
  /** For a length or an area on the map: its points are a device's fixes, which jitter and drift. */
  track?: boolean;
  /** Of a track: how many stretches had no fixes, and are joined by straight lines. */
  gaps?: number;
  /** For pairs: the true length in metres that each is compared with. */
  expected?: number;
  /** In metres. It makes a wall of a length, and a volume of an area. */
  height?: Stated;
  /** In degrees from level. It gives the sloped length or area. */
  pitch?: Stated;
  /** For a length: what its heights have to keep to. */
  profile?: ProfileLimits;
  /** Its group's total takes it off. Its own figure stays positive. */
  deduct?: boolean;
  /** It is in no total. */
  excluded?: boolean;
  /** For an area: its doors and windows. */
  openings?: Opening[];
  /** For an area of four points: the metres of its first and second side. It stays a rectangle of that size. */
  size?: [number, number];
}

export interface ProfileLimits extends SlopeLimits {
  /** Heights in metres, each for the point with that index. */
  limits: { point: number; least?: number; most?: number }[];
}

export interface ShapeKind {
  dimension: Dimension;
  minPoints: number;
  maxPoints: number;
}

export const SHAPE_KINDS: Record<ShapeType, ShapeKind> = {
  length: { dimension: 'length', minPoints: 2, maxPoints: Infinity },
  area: { dimension: 'area', minPoints: 3, maxPoints: Infinity },
  angle: { dimension: 'angle', minPoints: 3, maxPoints: 3 },
  bearing: { dimension: 'angle', minPoints: 2, maxPoints: 2 },
  circle: { dimension: 'area', minPoints: 2, maxPoints: 2 },
  count: { dimension: 'count', minPoints: 1, maxPoints: Infinity },
  pairs: { dimension: 'length', minPoints: 2, maxPoints: 40 },
  point: { dimension: 'count', minPoints: 1, maxPoints: 1 },
};

/** Whether its points stand alone, with no line between them. */
export const isDots = (type: ShapeType): boolean => SHAPE_KINDS[type].dimension === 'count';

export const isComplete = ({ type, points }: Shape): boolean => points.length >= SHAPE_KINDS[type].minPoints;

/** The sigmas of some of a shape's points. */
export function sigmasAt({ accuracies }: Shape, indices: readonly number[]): number[] | undefined {
  return accuracies && indices.map((index) => accuracies[index]);
}

/** The total that a shape counts in. Angles add up to nothing, and neither do a point and the mean of pairs. */
export function addsUpAs(shape: Shape): Dimension | undefined {
  const { dimension } = SHAPE_KINDS[shape.type];
  const isAdditive = dimension !== 'angle' && shape.type !== 'pairs' && shape.type !== 'point';
  return isAdditive && isComplete(shape) && !shape.excluded ? dimension : undefined;
}

export const isDeduction = (shape: Shape): boolean => !!shape.deduct && !!addsUpAs(shape);
