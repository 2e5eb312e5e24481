import { medianPosition, unwrap } from '../geodesy/ellipsoid.js';
import { mercator } from '../geodesy/mercator.js';
import { stereographic } from '../geodesy/stereographic.js';
import type { LngLat } from '../geodesy/types.js';
import { crsFrame } from './crs-frame.js';
import { CalibrationError, nameReferences } from './errors.js';
import { FLAT_FRAME, projectedFrame, type Frame } from './frame.js';
import type { ImageAxes } from './mapping.js';
import { MODELS, type Model } from './models.js';
import { DistanceReference } from './references/distance.js';
import { PinReference } from './references/pin.js';
import type { NoiseGroup, Reference } from './references/reference.js';
import { median, sum } from './statistics.js';
import type { CalibrationInput, Distance, ImageKind, Pin, StatedScale } from './types.js';

/** The enabled references and what follows from them before any fit. */
export interface Problem {
  kind: ImageKind;
  forced?: Model;
  click: number;
  axes: ImageAxes;
  pins: PinReference[];
  distances: DistanceReference[];
  /** Pins, then distances. */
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
const MERCATOR_LIMIT = 85.06;
/** Stated accuracies are believed until shown wrong: the extra sigma starts at this share of theirs. */
const DOUBT = 0.15;

/** Ground metres per pixel between pairs of pins, and whether any pair is apart in the image at all. */
function pinScales(pins: readonly PinReference[], frame: Frame): { scales: number[]; apart: boolean } {
  const scales: number[] = [];
  let apart = false;
  const stride = Math.ceil(pins.length / 8);
  for (let skip = 1; skip < pins.length; skip += stride) {
    pins.slice(skip).forEach((pin, i) => {
      const pixels = FLAT_FRAME.distance(pin.pixels[0], pins[i].pixels[0]);
      const meters = FLAT_FRAME.distance(pin.pointIn(frame), pins[i].pointIn(frame));
      apart ||= pixels > 1e-6;
      if (pixels > 1e-6 && meters > 1e-7) scales.push(meters / pixels);
    });
  }
  return { scales, apart };
}

/** A map of much of the world has its seam outside its outermost pins, wherever their median may be. */
function webMapOrigin(pins: readonly PinReference[], middle: LngLat): LngLat {
  if (median(pins.map(({ lngLat }) => Math.abs(unwrap(lngLat[0] - middle[0])))) < 10) return middle;
  const across = pins.toSorted((a, b) => a.pixels[0][0] - b.pixels[0][0]);
  const [west] = across[0].lngLat;
  const east = unwrap(across.at(-1)!.lngLat[0], west + 180);
  return [(west + east) / 2, median(pins.map(({ lngLat }) => lngLat[1]))];
}

function refuseUnscaled(pins: readonly PinReference[], apart: boolean): never {
  const ids = pins.map(({ id }) => id);
  if (pins.length < 2) {
    const message = pins.length
      ? `${nameReferences(ids)} alone gives no scale. Add a second pin or a known distance.`
      : 'There is nothing to calibrate from. Add a known distance or two pins.';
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
    let scatter = DOUBT ** 2;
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

function framesWithCrs(
  input: CalibrationInput,
  origin: LngLat,
  pins: PinReference[],
  others: Frame[],
): Frame[] {
  try {
    const frame = crsFrame(input.crs!, origin);
    for (const pin of pins) pin.pointIn(frame);
    return (input.model ?? 'auto') === 'auto' ? [...others, frame] : [frame];
  } catch (error) {
    // Pins that the system does not reach show that the picture is not drawn in it.
    if (error instanceof CalibrationError) return others;
    throw error;
  }
}

export function poseProblem(input: CalibrationInput): Problem {
  const click = clickOf(input);
  const enabled = <Item extends Pin | Distance, Made>(
    items: readonly Item[] | undefined,
    Kind: new (item: Item, index: number, click: number) => Made,
  ): Made[] =>
    (items ?? []).flatMap((item, index) =>
      item.enabled === false ? [] : new Kind(item, index, Math.max(item.pixelAccuracy ?? click, LEAST_CLICK)),
    );
  const pins = enabled(input.pins, PinReference);
  const distances = enabled(input.distances, DistanceReference);
  if (input.scale) distances.push(scaleReference(input, input.scale));
  const references: Reference[] = [...pins, ...distances];

  const origin = pins.length ? medianPosition(pins.map(({ lngLat }) => lngLat)) : undefined;
  const frames = [origin ? projectedFrame('local', stereographic(origin)) : FLAT_FRAME];
  const { scales, apart } = pinScales(pins, frames[0]);
  const oriented = scales.length > 0;
  if (!oriented && (apart || !distances.length)) refuseUnscaled(pins, apart);
  if (origin && oriented && pins.every(({ lngLat }) => Math.abs(lngLat[1]) < MERCATOR_LIMIT)) {
    frames.push(projectedFrame('mercator', mercator(webMapOrigin(pins, origin))));
  }

  const pixelSize = median(
    oriented ? scales : distances.map(({ meters, pixels }) => meters / FLAT_FRAME.distance(...pixels)),
  );
  const size = Math.max(input.image.width, input.image.height);
  const pixels = references.flatMap((reference) => reference.pixels);
  const middle = (axis: number): number => sum(pixels.map((pixel) => pixel[axis])) / pixels.length;
  return {
    kind: input.image.kind ?? 'plan',
    forced: MODELS.find(({ name }) => name === input.model),
    click,
    axes: { center: [middle(0), middle(1)], unit: size / 2 },
    pins,
    distances,
    references,
    oriented,
    frames: input.crs && oriented ? framesWithCrs(input, origin!, pins, frames) : frames,
    span: size * pixelSize,
    expectedScatter: expectScatter(references, pixelSize, size * pixelSize),
  };
}
