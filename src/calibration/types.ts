import type { Message } from '../messages/message.js';
import type { LngLat } from '../geodesy/types.js';
import type { Point } from '../geometry/point.js';

/** A point in the upright image, from its top-left corner, y down. The first pixel's centre is `[0.5, 0.5]`. */
export type Pixel = [x: number, y: number];

/** Models that bend, for old and hand-drawn maps. They take pins only, and `auto` chooses only the spline. */
export type WarpName = 'polynomial2' | 'polynomial3' | 'thin-plate-spline';
export type ModelName = 'similarity' | 'affine' | 'homography' | WarpName;

/** `'plan'`: a scan, an export or an orthophoto. `'photo'`: taken with a camera, so perspective is likely. */
export type ImageKind = 'plan' | 'photo';

/** A basemap or a placed picture that positions were read from. All pins on it share its error. */
export interface PinSource {
  id: string;
  /** Radius in metres that holds its shift 68 % of the time. */
  accuracy: number;
  /** One sigma of its scale as a share, and of its rotation in radians. */
  scaleAccuracy?: number;
}

export interface Pin {
  pixel: Pixel;
  lngLat: LngLat;
  /** Radius in metres that holds the true position 68 % of the time. Absent: estimated from the fit. */
  accuracy?: number;
  /** Milliseconds since 1970. It marks a device's fix, whose error is shared with fixes near it in time. */
  time?: number;
  source?: PinSource;
  /**
   * Set where matching two pictures placed it: whether the other one is a view of the ground or a drawing. Such pins
   * share their error, and those from a photo to an aerial may be on roofs.
   */
  matched?: 'aerial' | 'plan';
  /** One sigma of the click, where it differs from the calibration's. */
  pixelAccuracy?: number;
  enabled?: boolean;
}

export interface Distance {
  from: Pixel;
  to: Pixel;
  meters: number;
  /** One sigma in metres. Absent: the value is ground truth. */
  accuracy?: number;
  /** One sigma of each click, where it differs from the calibration's. */
  pixelAccuracy?: number;
  enabled?: boolean;
}

export interface Rectangle {
  /** Its four corners in order, clockwise or anticlockwise. */
  corners: readonly Pixel[];
  /** Metres from corner 0 to corner 1. Without sizes, only its right angles count. */
  width?: number;
  height?: number;
  /** One sigma of each size in metres. Absent: they are ground truth. */
  accuracy?: number;
  pixelAccuracy?: number;
  enabled?: boolean;
}

/** Three or more points along something that is straight. */
export interface StraightLine {
  points: readonly Pixel[];
  pixelAccuracy?: number;
  enabled?: boolean;
}

/** A sheet's north arrow. It counts where pins leave open which way the picture faces. */
export interface NorthArrow {
  /** Its tail and its tip. */
  from: Pixel;
  to: Pixel;
  /** Degrees clockwise from true north that it points to. For magnetic north, that is the declination. Default 0. */
  azimuth?: number;
  /** One sigma of that in degrees, apart from the clicks. Default 2, which allows for grid north. */
  accuracy?: number;
  pixelAccuracy?: number;
}

/** As OpenCV writes it, so the first pixel's centre is at 0, 0. */
export interface Camera {
  fx: number;
  fy: number;
  cx: number;
  cy: number;
  /** k1, k2, p1, p2, k3, k4, k5, k6, or the first of them. Absent: unknown, and estimated where it can be. */
  distortion?: readonly number[];
  /** The size that it was calibrated at, if the image has been resized since. */
  width?: number;
  height?: number;
  /** One sigma of the focal length, as a share of it. Default 0.005. */
  accuracy?: number;
}

/** Where a drone's camera was, and how it was aimed, in degrees. */
export interface Pose {
  lngLat: LngLat;
  /** Metres above the ground. */
  height: number;
  /** Clockwise from north. */
  yaw: number;
  /** One sigma of the yaw. Default 5. */
  yawAccuracy?: number;
  /** 0 is level and -90 straight down. */
  pitch: number;
  roll?: number;
  /** The 68 % radius of the position in metres. Default 4. */
  accuracy?: number;
}

/** A coordinate system, in its own units. Either way may throw or give NaN outside its domain. */
export interface CoordinateSystem {
  name: string;
  toPlane(lngLat: LngLat): Point;
  toLngLat(point: Point): LngLat;
  /** Metres by which its tie to WGS84 may be off. */
  accuracy?: number;
}

/** A scale that is printed on a plan or stored in its file. */
export interface StatedScale {
  metersPerPixel: number;
  /** One sigma, as a share of it. Absent: exact. */
  accuracy?: number;
}

export interface CalibrationInput {
  /** `drawn` marks a vector drawing, which no camera or scanner can have tilted. */
  image: { width: number; height: number; kind?: ImageKind; drawn?: boolean };
  pins?: readonly Pin[];
  distances?: readonly Distance[];
  rectangles?: readonly Rectangle[];
  lines?: readonly StraightLine[];
  north?: NorthArrow;
  camera?: Camera;
  /** Needs a `camera`. */
  pose?: Pose;
  /** It is used unless a distance contradicts it. */
  scale?: StatedScale;
  /** The plane that the picture was drawn in. A forced model is fitted in it; `auto` weighs it against others. */
  crs?: CoordinateSystem;
  /**
   * A file's own mapping from pixels to `crs`, in GDAL's order: X = g0 + g1 x + g2 y and Y = g3 + g4 x + g5 y.
   * g6 and g7, if given, add their multiples of x y. Pins and distances then only check it.
   */
  georeference?: readonly number[];
  model?: ModelName | 'auto';
  /** One sigma of a click, per axis, in pixels. Default 1. */
  pixelAccuracy?: number;
}

/** Points at `pins[index]` or `distances[index]` of the input. Messages count from 1. */
export interface ReferenceId {
  kind: 'pin' | 'distance' | 'rectangle' | 'line' | 'scale' | 'camera' | 'pose' | 'north';
  index: number;
}

export type WarningCode =
  | 'outlier'
  | 'references-disagree'
  | 'not-to-scale'
  | 'scale-conflict'
  | 'file-conflict'
  | 'maybe-roofs'
  | 'mirrored'
  | 'folded'
  | 'too-many-pins'
  | 'model-mismatch'
  | 'camera-mismatch'
  | 'unchecked'
  | 'perspective-unknown'
  | 'rotation-unknown'
  | 'rotation-uncertain'
  | 'datum-approximate';

/** `message` is in English; `key` and `values` let a page translate it. */
export interface CalibrationWarning extends Message {
  code: WarningCode;
  references: ReferenceId[];
}

/** What could be wrong without the fit allowing for it. */
export type Fault = 'wrong-length' | 'wrong-pin' | 'stretch' | 'tilt' | 'lens';

export interface Check {
  fault: Fault;
  /** The references would have shown this fault before it moved a long length by a few margins. */
  checked: boolean;
  /** The share by which it could move a long length and not show; null where any size could hide. */
  unnoticed: number | null;
  /** The references in which a mistake would not show. */
  references: ReferenceId[];
}

export interface ReferenceResult {
  /** Metres by which the fit misses the reference; null where it cannot be compared. */
  residual: number | null;
  /** The reference contradicts the others and was left out. */
  outlier: boolean;
}

export interface Measured {
  value: number;
  /** Half the width of a 95 % interval. */
  margin: number;
}

export interface MeasureOptions {
  /** One sigma of the clicks in pixels: one for all, or one for each point (holes after the ring). */
  pixelAccuracy?: number | readonly number[];
}

export interface Calibration {
  readonly model: ModelName;
  /** `'mercator'` where the image is recognised as a web map; `'crs'` where it is fitted in the given one. */
  readonly projection: 'local' | 'mercator' | 'crs';
  readonly georeferenced: boolean;
  readonly scaleSource:
    'pins' | 'distances' | 'pins-and-distances' | 'stated-scale' | 'georeference' | 'pose';
  /** Where the correction for the lens comes from. */
  readonly lens: 'none' | 'given' | 'estimated';
  /** The references would have shown an error of a few margins. */
  readonly checked: boolean;
  /** What `checked` rests on, fault by fault. Empty for a warp, a stated scale and a file's own position. */
  readonly checks: readonly Check[];
  readonly warnings: readonly CalibrationWarning[];
  /** One for each input pin, disabled ones too. */
  readonly pins: readonly ReferenceResult[];
  /** One for each input distance. A residual is the fitted length less the given one. */
  readonly distances: readonly ReferenceResult[];
  toLngLat(pixel: Pixel): LngLat;
  toPixel(lngLat: LngLat): Pixel;
  /** The side of the square that has this pixel's area on the ground. */
  metersPerPixel(pixel: Pixel): number;
  /** Radius in metres around `toLngLat(pixel)` that holds the true position 95 % of the time. */
  positionMargin(pixel: Pixel): number;
  /** Metres along a path of two or more pixels. */
  length(pixels: readonly Pixel[], options?: MeasureOptions): Measured;
  /** Square metres inside a ring and outside its holes. The lobes of a crossed ring add up. */
  area(ring: readonly Pixel[], holes?: readonly (readonly Pixel[])[], options?: MeasureOptions): Measured;
}
