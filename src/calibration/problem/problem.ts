import { medianPosition } from '../../geodesy/ellipsoid.js';
import { stereographic } from '../../geodesy/stereographic.js';
import { CalibrationError, nameReferences } from '../errors.js';
import { FLAT_FRAME, projectedFrame, type Frame } from '../models/frame.js';
import { Lens, principalPoint, scaledCamera } from '../models/lens.js';
import { mapFrames } from './map-frames.js';
import { LOG_SCALE, type ImageAxes } from '../models/mapping.js';
import { HOMOGRAPHY, MODELS, type Model } from '../models/models.js';
import { CameraReference } from '../references/camera.js';
import { DistanceReference } from '../references/distance.js';
import { LineReference } from '../references/line.js';
import { PinReference } from '../references/pin.js';
import { PoseReference } from '../references/pose.js';
import { RectangleReference } from '../references/rectangle.js';
import type { Gauge, NoiseGroup, Reference } from '../references/reference.js';
import { median, sum } from '../statistics.js';
import type { CalibrationInput, Camera, Distance, ImageKind, Pixel, StatedScale } from '../types.js';

/** The enabled references and what follows from them before any fit. */
export interface Problem {
  kind: ImageKind;
  forced?: Model;
  click: number;
  axes: ImageAxes;
  pins: PinReference[];
  /** Known distances, and rectangles of known size. */
  distances: Gauge[];
  rectangles: RectangleReference[];
  /** Present where the other references can tell a tilt, and only used by the variants that say so. */
  camera?: CameraReference;
  pose?: PoseReference;
  /** The lens is not known, and may bend. */
  estimatesLens: boolean;
  /** All but the camera. */
  references: Reference[];
  /** The pins are on two or more spots, so they give a rotation and a scale. */
  oriented: boolean;
  /** The local frame first, unless the picture's own is prescribed. */
  frames: Frame[];
  /** Rough metres across the image. */
  span: number;
  /** The extra scatter expected of each group that has references. */
  expectedScatter: Map<NoiseGroup, number>;
}

/** Keeps weights finite when a caller claims perfect clicks. */
const LEAST_CLICK = 1e-3;
/** Stated accuracies are believed until shown wrong: the extra sigma starts at this share of theirs. */
const DOUBT = 0.15;

/** Ground metres per pixel between pairs of pins, and whether any pair is apart in the image at all. */
function pinScales(pins: readonly PinReference[], frame: Frame): { scales: number[]; apart: boolean } {
  const scales: number[] = [];
  let apart = false;
  const stride = Math.ceil(pins.length / (pins.length > 30 ? 2 : 8));
  for (let skip = 1; skip < pins.length; skip += stride) {
    for (let i = skip; i < pins.length; i++) {
      const pixels = FLAT_FRAME.distance(pins[i].pixels[0], pins[i - skip].pixels[0]);
      const meters = FLAT_FRAME.distance(pins[i].pointIn(frame), pins[i - skip].pointIn(frame));
      apart ||= pixels > 1e-6;
      if (pixels > 1e-6 && meters > 1e-7) scales.push(meters / pixels);
    }
  }
  return { scales, apart };
}

function refuseUnscaled(pins: readonly PinReference[], apart: boolean): never {
  const ids = pins.map(({ id }) => id);
  if (pins.length < 2) {
    const message = pins.length
      ? `${nameReferences(ids)} alone gives no scale. Add a second pin or a known distance.`
      : 'Nothing gives a scale yet. Add a known distance or two pins.';
    throw new CalibrationError('too-few-references', message, ids);
  }
  const fault = apart ? 'have the same position on the map' : 'are on the same spot of the image';
  const message = `${nameReferences(ids)} ${fault}. Put pins on different features, far apart.`;
  throw new CalibrationError('coincident-references', message, ids);
}

function expectScatter(
  references: readonly Reference[],
  pixelSize: number,
  span: number,
): Problem['expectedScatter'] {
  const expected = new Map<NoiseGroup, number>();
  for (const reference of references) {
    let scatter = reference.group === 'camera' ? 1e-6 : DOUBT ** 2;
    if (reference instanceof PinReference) {
      const click = (reference.click * pixelSize) ** 2;
      // A pin read off a map is good to a few pixels of the image, and seldom to better than half a metre.
      // Maps of large areas are generalised as well, by about a thousandth of their span.
      const unstated = 4 * click + Math.min(0.5, span / 100) ** 2 + (span / 1000) ** 2;
      scatter = reference.group === 'stated-pins' ? scatter * (reference.sigma ** 2 + click) : unstated;
    }
    expected.set(reference.group, Math.min(scatter, expected.get(reference.group) ?? Infinity));
  }
  return expected;
}

export const clickOf = ({ pixelAccuracy }: CalibrationInput): number =>
  Math.max(pixelAccuracy ?? 1, LEAST_CLICK);

/** A stated scale is a known length across the picture that nobody had to click. */
function scaleReference(
  { image }: CalibrationInput,
  { metersPerPixel, accuracy = 0 }: StatedScale,
): DistanceReference {
  const [y, meters] = [image.height / 2, image.width * metersPerPixel];
  const line: Distance = { from: [0, y], to: [image.width, y], meters, accuracy: accuracy * meters };
  return new DistanceReference(line, 0, LEAST_CLICK, 'scale');
}

/** Without references, the axes start low in the picture, where a drone surely sees ground. */
function axesOf(
  { image: { width, height }, pose }: CalibrationInput,
  pixels: readonly Pixel[],
  camera?: Camera,
): ImageAxes {
  const lens = camera?.distortion?.some(Boolean) ? new Lens(camera) : undefined;
  const straight = pixels.map((pixel) => lens?.straighten(pixel) ?? pixel);
  const mean = (axis: number): number => sum(straight.map((pixel) => pixel[axis])) / pixels.length;
  return {
    center: pixels.length ? [mean(0), mean(1)] : [width / 2, height * (pose && pose.pitch > -30 ? 0.8 : 0.5)],
    unit: Math.max(width, height) / 2,
    optics: {
      middle: camera ? principalPoint(camera) : [width / 2, height / 2],
      radius: Math.hypot(width, height) / 2,
    },
    lens,
  };
}

export function poseProblem(input: CalibrationInput): Problem {
  const click = clickOf(input);
  const enabled = <Item extends { enabled?: boolean; pixelAccuracy?: number }, Made>(
    items: readonly Item[] | undefined,
    Kind: new (item: Item, index: number, click: number) => Made,
  ): Made[] =>
    (items ?? [])
      .map(
        (item, index) =>
          item.enabled !== false && new Kind(item, index, Math.max(item.pixelAccuracy ?? click, LEAST_CLICK)),
      )
      .filter((made): made is Made => made !== false);
  const pins = enabled(input.pins, PinReference);
  const rectangles = enabled(input.rectangles, RectangleReference);
  const lines = enabled(input.lines, LineReference);
  const tapes = enabled(input.distances, DistanceReference);
  if (input.scale) tapes.push(scaleReference(input, input.scale));
  const distances: Gauge[] = [...tapes, ...rectangles.filter(({ meters }) => meters)];
  const onPlane: Reference[] = [...pins, ...tapes, ...rectangles];
  const forced = MODELS.find(({ name }) => name === input.model);
  const inPerspective = (forced ?? HOMOGRAPHY) === HOMOGRAPHY;
  const stated = inPerspective ? input.pose : undefined;

  const origin = pins.length ? medianPosition(pins.map(({ lngLat }) => lngLat)) : stated?.lngLat;
  const local = origin ? projectedFrame('local', stereographic(origin)) : FLAT_FRAME;
  const { scales, apart } = pinScales(pins, local);
  const oriented = scales.length > 0;
  if (!oriented && (apart || !(distances.length || stated))) refuseUnscaled(pins, apart);
  const camera = input.camera ? scaledCamera(input.camera, input.image) : undefined;
  const pixels: Pixel[] = [];
  for (const reference of onPlane) pixels.push(...reference.pixels);
  const axes = axesOf(input, pixels, camera);
  const pose = stated
    ? new PoseReference(stated, camera!, axes, local.projection!.toPlane(stated.lngLat))
    : undefined;
  const pixelSize = pose
    ? Math.exp(pose.mapping.parameters[LOG_SCALE]) / axes.unit
    : median(
        oriented
          ? scales
          : distances.map(({ meters, pixels }) => meters / FLAT_FRAME.distance(pixels[0], pixels[1])),
      );
  const span = 2 * axes.unit * pixelSize;
  const references = [...onPlane, ...lines, ...(pose ? [pose] : [])];
  const tellsTilt =
    sum(onPlane.map(({ rows }) => rows.length)) - (pins.length ? 2 : 0) - Number(oriented) >= 3;
  const known = camera && inPerspective && !pose && tellsTilt ? new CameraReference(camera) : undefined;
  const kind = input.image.kind ?? (camera ? 'photo' : 'plan');
  return {
    kind,
    forced,
    click,
    axes,
    pins,
    distances,
    rectangles,
    camera: known,
    pose,
    estimatesLens: !camera?.distortion && (lines.length > 0 || (kind === 'photo' && !forced)),
    references,
    oriented,
    frames: oriented && !camera ? mapFrames(input, origin!, pins, local) : [local],
    span,
    expectedScatter: expectScatter(known ? [...references, known] : references, pixelSize, span),
  };
}
