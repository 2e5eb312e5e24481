import { distance } from '../../geometry/point.js';
import { calibrationMessage } from '../../messages/en/calibration.js';
import { named } from '../names.js';
import { medianPosition } from '../../geodesy/ellipsoid.js';
import { stereographic } from '../../geodesy/stereographic.js';
import { CalibrationError } from '../errors.js';
import { FLAT_FRAME, projectedFrame, type Frame } from '../models/frame.js';
import { Lens, principalPoint, scaledCamera } from '../models/lens.js';
import type { ImageAxes } from '../models/mapping.js';
import { HOMOGRAPHY, kindOf, MODELS, type LensPrior, type Model } from '../models/models.js';
import { LOG_SCALE } from '../models/parameters.js';
import { CameraReference } from '../references/camera.js';
import { DistanceReference } from '../references/distance.js';
import { LineReference } from '../references/line.js';
import { NorthReference } from '../references/north.js';
import { PinReference } from '../references/pin.js';
import type { PoseReference } from '../references/pose.js';
import { RectangleReference } from '../references/rectangle.js';
import type { KnownLength, NoiseGroup, Reference } from '../references/reference.js';
import { mean, median, sum } from '../../geometry/numbers.js';
import { CLICK, LENS } from '../tuning.js';
import type { CalibrationInput, Camera, Distance, ImageKind, Pin, Pixel, ReferenceId } from '../types.js';
import { expectedScatterOf } from './expected-scatter.js';
import { mapFrames } from './map-frames.js';
import { matchedScaleSigma, mayFitRoofs } from './match.js';
import { posesOf } from './poses.js';

/** The enabled references and what follows from them before any fit. */
export interface Problem {
  readonly kind: ImageKind;
  /** The picture is a vector drawing, which cannot be tilted. */
  readonly isDrawn: boolean;
  readonly forced?: Model;
  readonly axes: ImageAxes;
  readonly pins: readonly PinReference[];
  /** Known distances, a stated scale, and rectangles of known size. */
  readonly lengths: readonly KnownLength[];
  readonly rectangles: readonly RectangleReference[];
  /** Present where the other references can tell a tilt, and only used by the priors that say so. */
  readonly camera?: CameraReference;
  /** A drone's pose with each height and yaw that it may have had, the stated one first. A hypothesis uses one. */
  readonly poses: readonly PoseReference[];
  /** How the lens may distort, the strongest last. None where it is known, or there is no lens. */
  readonly lenses: readonly LensPrior[];
  /** All references but the camera and the poses. */
  readonly references: readonly Reference[];
  /** The pins are on two or more spots, so they give a rotation and a scale. */
  readonly oriented: boolean;
  readonly north?: NorthReference;
  /** Present where a match placed pins. */
  readonly match?: {
    /** One sigma of the scale that they share, as a share of it. */
    scaleSigma: number;
    mayFitRoofs: boolean;
    /** They alone give the shape, and tie one plan to another. */
    joinsPlans: boolean;
  };
  /** The local frame first, unless the picture's own is prescribed. */
  readonly frames: readonly Frame[];
  /** Rough metres per pixel, and across the image. */
  readonly pixelSize: number;
  readonly span: number;
  /** The median of the prior on the scatter, for each group that has references. */
  readonly expectedScatter: ReadonlyMap<NoiseGroup, number>;
}

/** One sigma of a click in pixels: that of a reference, or else that of the calibration. */
export const clickOf = ({ pixelAccuracy }: CalibrationInput, own?: { pixelAccuracy?: number }): number =>
  Math.max(own?.pixelAccuracy ?? pixelAccuracy ?? CLICK.usual, CLICK.min);

/** The enabled items, each with its index in the input. */
const enabledOf = <Item extends { enabled?: boolean }>(items?: readonly Item[]): [number, Item][] =>
  [...(items ?? []).entries()].filter(([, item]) => item.enabled !== false);

/** Ground metres per pixel between some pairs of pins. A pair on one pixel gives none, and one on one position 0. */
function pinScales(pins: readonly Pin[], local: Frame): number[] {
  const points = pins.map(({ lngLat }) => local.projection!.toPlane(lngLat));
  const scales: number[] = [];
  const stride = Math.ceil(pins.length / (pins.length > 30 ? 2 : 8));
  for (let skip = 1; skip < pins.length; skip += stride) {
    for (let i = skip; i < pins.length; i++) {
      const pixels = distance(pins[i].pixel, pins[i - skip].pixel);
      const meters = distance(points[i], points[i - skip]);
      if (pixels > 1e-6) scales.push(meters > 1e-7 ? meters / pixels : 0);
    }
  }
  return scales;
}

function refuseUnscaled(ids: ReferenceId[], arePixelsApart: boolean): never {
  if (ids.length < 2) {
    const message = ids.length
      ? calibrationMessage('fit.onePin', named(ids))
      : calibrationMessage('fit.noReferences');
    throw new CalibrationError('too-few-references', message, ids);
  }
  const message = calibrationMessage(arePixelsApart ? 'fit.samePosition' : 'fit.samePixel', named(ids));
  throw new CalibrationError('coincident-references', message, ids);
}

/** A stated scale is a known length across the picture that nobody had to click. */
function distancesOf(input: CalibrationInput): DistanceReference[] {
  const { image, scale, distances } = input;
  const given = enabledOf(distances).map(([i, one]) => new DistanceReference(one, i, clickOf(input, one)));
  if (!scale) return given;
  const [y, meters] = [image.height / 2, image.width * scale.metersPerPixel];
  const line: Distance = {
    from: [0, y],
    to: [image.width, y],
    meters,
    accuracy: (scale.accuracy ?? 0) * meters,
  };
  return [...given, new DistanceReference(line, 0, CLICK.min, 'scale')];
}

/** Centres the axes on the references. Without any, a level drone photo has them low down, where it shows ground. */
function axesOf(
  { image: { width, height }, pose }: CalibrationInput,
  pixels: readonly Pixel[],
  camera?: Camera,
): ImageAxes {
  const lens = camera?.distortion?.some(Boolean) ? new Lens(camera) : undefined;
  const undistorted = pixels.map((pixel) => lens?.undistort(pixel) ?? pixel);
  const meanOf = (axis: number): number => mean(undistorted.map((pixel) => pixel[axis]));
  return {
    center: pixels.length
      ? [meanOf(0), meanOf(1)]
      : [width / 2, height * (pose && pose.pitch > -30 ? 0.8 : 0.5)],
    unit: Math.max(width, height) / 2,
    optics: {
      middle: camera ? principalPoint(camera) : [width / 2, height / 2],
      radius: Math.hypot(width, height) / 2,
    },
    lens,
  };
}

/** @throws CalibrationError where nothing gives a scale. */
export function buildProblem(input: CalibrationInput): Problem {
  const forced = MODELS.find(({ name }) => name === input.model);
  const inPerspective = (forced ?? HOMOGRAPHY) === HOMOGRAPHY;
  const camera = input.camera ? scaledCamera(input.camera, input.image) : undefined;
  const kind = kindOf(input);
  const givenPose = inPerspective ? input.pose : undefined;

  const numberedPins = enabledOf(input.pins);
  const givenPins = numberedPins.map(([, pin]) => pin);
  const origin = givenPins.length ? medianPosition(givenPins.map(({ lngLat }) => lngLat)) : givenPose?.lngLat;
  const local = origin ? projectedFrame('local', stereographic(origin)) : FLAT_FRAME;
  const scales = pinScales(givenPins, local);
  const oriented = scales.some(Boolean);
  const frames = oriented && !camera ? mapFrames(input, origin!, givenPins, local) : [local];

  const pins = numberedPins.map(([i, pin]) => new PinReference(pin, i, clickOf(input, pin), frames));
  const distances = distancesOf(input);
  const rectangles = enabledOf(input.rectangles).map(
    ([i, one]) => new RectangleReference(one, i, clickOf(input, one)),
  );
  const lines = enabledOf(input.lines).map(([i, one]) => new LineReference(one, i, clickOf(input, one)));
  const lengths: KnownLength[] = [...distances, ...rectangles.filter(({ meters }) => meters)];
  if (!oriented && (scales.length || !(lengths.length || givenPose)))
    refuseUnscaled(
      pins.map(({ id }) => id),
      scales.length > 0,
    );

  const onPlane: Reference[] = [...pins, ...distances, ...rectangles];
  const axes = axesOf(
    input,
    onPlane.flatMap(({ pixels }) => pixels),
    camera,
  );
  const poses = givenPose ? posesOf(givenPose, camera!, axes, local, pins, lengths) : [];
  const pose = poses.at(0);
  const north = input.north && new NorthReference(input.north, clickOf(input, input.north));
  const references = onPlane.concat(lines, north ?? []);
  // Beyond position and rotation, it takes one equation for the scale and two for the tilt.
  const tellsTilt =
    sum(onPlane.map(({ rowCount }) => rowCount)) - (pins.length ? 2 : 0) - Number(oriented) >= 3;
  const cameraReference =
    camera && inPerspective && !pose && tellsTilt ? new CameraReference(camera) : undefined;

  const scaleOf = ({ meters, pixels }: KnownLength): number => meters / distance(pixels[0], pixels[1]);
  const pixelSize = pose
    ? Math.exp(pose.mapping.parameters[LOG_SCALE]) / axes.unit
    : median(oriented ? scales.filter(Boolean) : lengths.map(scaleOf));
  const span = 2 * axes.unit * pixelSize;
  const estimatesLens = !camera?.distortion && (lines.length > 0 || (kind === 'photo' && !forced));
  // A drone that states its pose has no fisheye, however wide its view.
  const isWideAngle = camera && !pose && camera.fx < LENS.wideFocal * 2 * axes.unit;
  const scaleSigma = matchedScaleSigma(input, givenPins);
  const joinsPlans =
    kind === 'plan' && !forced && lengths.length < 2 && givenPins.every(({ matched }) => matched === 'plan');
  return {
    kind,
    isDrawn: !!input.image.drawn,
    forced,
    axes,
    pins,
    lengths,
    rectangles,
    camera: cameraReference,
    poses,
    lenses: estimatesLens ? [LENS.mild, isWideAngle ? LENS.wide : LENS.strong] : [],
    references,
    oriented,
    north,
    match: scaleSigma ? { scaleSigma, mayFitRoofs: mayFitRoofs(input, givenPins), joinsPlans } : undefined,
    frames,
    pixelSize,
    span,
    expectedScatter: expectedScatterOf(references.concat(pose ?? cameraReference ?? []), pixelSize, span),
  };
}
